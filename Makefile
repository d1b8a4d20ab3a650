CARGO ?= cargo

.PHONY: build test test-slurm test-install bench lint lint-pages solvers clean

build:
	$(CARGO) build --release --locked

# A solver that cannot be fetched fails CI. Elsewhere its tests announce that they are skipped.
test:
	$(if $(CI),,-)$(MAKE) --keep-going --no-print-directory solvers
	$(CARGO) test --release --locked

# Starts and stops a one-node cluster. It needs root, and Debian's Slurm and MUNGE.
test-slurm:
	$(CARGO) test --release --locked --test cli --no-run
	tests/with-slurm.sh $(CARGO) test --release --locked --offline --test cli -- --ignored --test-threads 4 slurm

# Installs from a package and from this repository's last commit. It builds everything afresh.
test-install:
	CARGO="$(CARGO)" tests/install.sh

# The figures of docs/performance.md. PARTS picks some, and PUBLIC names a folder of instances.
bench:
	-$(MAKE) --keep-going --no-print-directory solvers
	PATH="$$PATH:$(CURDIR)/$(BIN)" $(CARGO) bench --locked --bench figures -- $(PARTS)

lint: lint-pages
	$(CARGO) fmt --check
	$(CARGO) clippy --locked --all-targets --all-features -- -D warnings

# The scripts that go into pages. ESLint finds its rules only beside its configuration.
PAGE_SCRIPTS := $(shell find src -name '*.js')
NODE_TOOLS := .tools/node
lint-pages:
	npm install --silent --no-audit --no-fund --no-save --prefix $(NODE_TOOLS) \
		eslint@9.39.1 @eslint/js@9.39.1 globals@16.5.0 typescript@5.9.3
	echo 'module.exports = [require("@eslint/js").configs.recommended, {languageOptions: {globals: require("globals").browser}}];' \
		> $(NODE_TOOLS)/eslint.config.cjs
	$(NODE_TOOLS)/node_modules/.bin/eslint --config $(NODE_TOOLS)/eslint.config.cjs --max-warnings 0 $(PAGE_SCRIPTS)
	$(NODE_TOOLS)/node_modules/.bin/tsc --noEmit --allowJs --checkJs --strict --target es2022 $(PAGE_SCRIPTS)

clean:
	$(CARGO) clean
	rm -rf $(TOOLS)

include tests/solvers.mk
