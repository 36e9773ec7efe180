# Every target first installs what it is missing. The work itself is in scripts/.
.PHONY: all page command run test bench dist setup setup-test clean

all: page command

setup:
	@scripts/setup.sh page

setup-test:
	@scripts/setup.sh test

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

test: setup-test all dist
	@scripts/test.sh

bench: setup-test all dist
	@scripts/bench.sh $(ONLY)

clean:
	rm -rf target dist www/fern.js
