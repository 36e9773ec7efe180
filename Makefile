# Every target first installs what it is missing. The work itself is in scripts/.
.PHONY: all page command run test bench dist setup setup-test clean

all: page command

setup:
	@scripts/setup.sh

setup-test:
	@scripts/setup.sh test

page: setup
	@scripts/build-page.sh

command: setup
	@scripts/cargo.sh build --release --locked

run: page
	@scripts/open.sh www/fern.html

test: setup-test all
	@scripts/test.sh

bench: setup-test all
	@scripts/build-page.sh bench
	@cp www/fern.html target/bench/
	@bash -c 'source scripts/env.sh && node benches/run.mjs "$$@"' bench $(ONLY)

dist: page
	@scripts/setup.sh dist
	@mkdir -p dist && rm -f dist/fern.zip && zip -q -9 -j dist/fern.zip www/fern.html www/fern.js LICENSE
	@echo "wrote dist/fern.zip"

clean:
	rm -rf target dist www/fern.js
