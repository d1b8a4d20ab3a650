CARGO ?= cargo

.PHONY: build test lint solvers clean

build:
	$(CARGO) build --release --locked

# A solver that cannot be fetched fails CI. Elsewhere its tests announce that they are skipped.
test:
	$(if $(CI),,-)$(MAKE) --keep-going --no-print-directory solvers
	$(CARGO) test --release --locked

lint:
	$(CARGO) fmt --check
	$(CARGO) clippy --locked --all-targets -- -D warnings

clean:
	$(CARGO) clean
	rm -rf $(TOOLS)

include tests/solvers.mk
