# Every target first installs what it is missing. The work itself is in scripts/.
.PHONY: all page command run dist test test-more bench setup clean

all: page command

setup:
	@scripts/setup.sh page

page: setup
	@scripts/build-page.sh

command:
	@scripts/setup.sh command
	@scripts/cargo.sh build --release --locked

run: page
	@scripts/open.sh www/fern.html

dist: page
	@scripts/setup.sh dist
	@scripts/build-dist.sh

test: dist
	@scripts/setup.sh test
	@scripts/test.sh

test-more: dist
	@scripts/setup.sh test-more
	@scripts/test-more.sh

bench: all dist
	@scripts/setup.sh test
	@scripts/bench.sh $(ONLY)

clean:
	rm -rf target dist www/fern.js
