PREFIX ?= /usr/local
TEXPARA := target/release/texpara
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
SAMPLES := $(patsubst %.layout,%.tex,$(wildcard samples/*.layout samples/*/*.layout))
INSTALLED_SAMPLE := tests/texlive/files/everyday.tex
DIST = texpara-$(VERSION)-$(shell rustc -vV | sed -n 's/^host: //p')

.PHONY: build test test-texlive random case times compare-bibtex compare-biber compare-makeindex bench validate lint sample record pictures dist install

build:
	cargo build --release --locked

test:
	cargo test --workspace --locked
	target/debug/texpara check samples

# The tests that need TeX Live. Without --workspace some crates would get other features, and be compiled again.
test-texlive:
	cargo test --workspace --locked --test texlive

# More random paragraphs and formulas than those tests set, against the real engines: make random SEED=7
random:
	SEED=$(or $(SEED),2) SAMPLES=$(or $(SAMPLES),2000) cargo test --locked --test texlive random

# Records what real TeX gives for a conformance case: make case CASE=tests/conformance/math/limits.tex
case:
	cargo test --locked --test record-case -- $(CASE)

# Whole documents against pdfTeX, and against Typst if it is there. TEXT=FILE makes them from that prose, and
# DOCUMENTS='a.tex b.tex' names the documents whose rebuilds are timed.
times: build
	cargo run --locked --example times -- $(TEXPARA) $(TEXT) $(DOCUMENTS)

# Every installed .bst file, and random text, against BibTeX.
compare-bibtex:
	cargo test --locked -p texpara-bib --test peer -- --nocapture

# biblatex's examples in eight styles, against Biber.
compare-biber:
	cargo test --locked -p texpara-biber --test peer -- --nocapture

# Random indexes against MakeIndex.
compare-makeindex:
	cargo test --locked -p texpara-index --test peer

# Those times, and then the expander and the line breaker by themselves.
bench: times
	cargo bench --workspace --locked --bench '*'

lint:
	cargo fmt --all --check
	cargo clippy --workspace --all-targets --locked -- -D warnings

# Builds the PDF of each sample beside it.
sample: build
	$(TEXPARA) build $(SAMPLES)

# Checks each sample against each standard, and one in each installed format. It needs veraPDF and TeX Live.
validate:
	cargo build --workspace --locked
	set -e; for pair in ua-2:ua2 ua-1:ua1 a-2b:2b a-2a:2a none,a-4:4; do \
	  out=target/validate/$${pair#*:}; rm -rf $$out; mkdir -p $$out; \
	  target/debug/texpara build $(SAMPLES) --format latex --standard $${pair%:*} --deny accessibility -o $$out; \
	  for format in pdflatex xelatex; do \
	    target/debug/texpara build $(INSTALLED_SAMPLE) --format $$format --standard $${pair%:*} \
	      --deny accessibility -o $$out/$$format.pdf; \
	  done; \
	  verapdf --flavour $${pair#*:} --format text $$out/*.pdf; \
	done

# Records the samples' layouts, after a change that was meant to move them.
record:
	cargo run --locked -- check samples --update

# Draws the first example of these pages of the manual, and the tutorial's second. It needs poppler and ImageMagick.
pictures:
	cargo build --locked
	set -e; for pair in blocks:1 galley:1 tables:1 tutorial:2; do page=$${pair%:*}; \
	  awk -v wanted=$${pair#*:} '/^```/ { inside = /latex/ && ++seen == wanted; next } inside' docs/$$page.md \
	    | sed 's/^.begin{document}/\\renewcommand\\thepage{}&/' \
	    | target/debug/texpara build - --format latex -o - | pdftoppm -r 144 -gray -png \
	    | convert - -trim -bordercolor white -border 16 -strip docs/pictures/$$page.png; \
	done

# One archive: the binary, its manual pages, shell completions and licences.
dist: build
	rm -rf dist/$(DIST)
	mkdir -p dist/$(DIST)/completions
	cp -R $(TEXPARA) README.md docs LICENSE-MIT LICENSE-APACHE NOTICE.md fonts/GUST-FONT-LICENSE.TXT fonts/OFL-Computer-Modern-Unicode.txt dist/$(DIST)
	$(TEXPARA) man dist/$(DIST)/man
	$(TEXPARA) completions bash > dist/$(DIST)/completions/texpara.bash
	$(TEXPARA) completions fish > dist/$(DIST)/completions/texpara.fish
	$(TEXPARA) completions zsh > dist/$(DIST)/completions/_texpara
	tar -C dist -czf dist/$(DIST).tar.gz $(DIST)

install: build
	install -d $(DESTDIR)$(PREFIX)/bin
	install $(TEXPARA) $(DESTDIR)$(PREFIX)/bin
	$(TEXPARA) man $(DESTDIR)$(PREFIX)/share/man/man1
