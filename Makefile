# Needs only Python 3.11+ and make. Each target sets up .venv from uv.lock first.

PYTHON ?= $(shell for p in python3 python3.13 python3.12 python3.11; do \
	$$p -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $$p && break; done)
BIN := $(CURDIR)/.venv/bin
UV := "$(BIN)/uv"
UV_VERSION := $(shell sed -n '/^name = "uv"$$/{n;s/version = "\(.*\)"/\1/p;}' uv.lock)
SYNC := $(UV) sync --quiet --frozen --inexact --python "$(BIN)/python"
# Isolated, because the SAM CLI's pins conflict with the emulator's.
FROM_SAM_CLI := $(UV) tool run --quiet --from aws-sam-cli==1.170.0
SAM := SAM_CLI_TELEMETRY=0 $(FROM_SAM_CLI) sam
CFN_LINT := $(FROM_SAM_CLI) cfn-lint --template template.yaml --regions eu-central-1
# The layer is compiled by the runtime's own Python, which `sam build` looks for on PATH.
FIND_RUNTIME := cd layers/core && $(UV) python find --no-project --system 3.13
WITH_RUNTIME := PATH="$$(dirname "$$($(FIND_RUNTIME))"):$$PATH" UV=$(UV)
PYTEST := "$(BIN)/pytest" -q -n auto --maxprocesses 4 --dist loadfile --require-every-refusal
INSTALLED := pyproject.toml uv.lock $(wildcard layers/core/native/*)
OFFLINE := AWS_ACCESS_KEY_ID=test AWS_SECRET_ACCESS_KEY=test AWS_EC2_METADATA_DISABLED=true

.PHONY: help demo sandbox test test-all lint docs build check-build check-wheel check-php fuzz fuzz-native bench sam deploy check-template

help: ## List the targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile | expand -t 16

demo: .venv/.sandbox ## Tell a referral's whole story on a temporary sandbox
	@"$(BIN)/esoz" demo

sandbox: .venv/.sandbox ## Serve the API on http://127.0.0.1:8080
	@"$(BIN)/esoz" sandbox

test: .venv/.dev ## Run the tests, but for those marked slow
	$(PYTEST) -m "not slow"

test-all: .venv/.dev ## Run every test: also the whole crash matrix, generated requests and the browser
	$(PYTEST)

lint: .venv/.dev ## Check style, types, import directions and generated docs
	"$(BIN)/ruff" check
	"$(BIN)/ruff" format --check
	"$(BIN)/mypy"
	"$(BIN)/lint-imports"
	"$(BIN)/python" -m esoz_tools.reference --check

docs: .venv/.dev ## Write docs/rules.md, docs/openapi.yaml and events/ from the code
	"$(BIN)/python" -m esoz_tools.reference

build: .venv/bin/uv ## Validate template.yaml and build it into .aws-sam/
	@($(FIND_RUNTIME)) >/dev/null 2>&1 || $(UV) python install 3.13
	$(OFFLINE) $(SAM) validate --lint
	$(OFFLINE) $(WITH_RUNTIME) $(SAM) build

check-template: .venv/.dev ## Run cfn-lint with the options off, with all on, and on an existing table
	$(CFN_LINT)
	options=$$("$(BIN)/python" -m tests.operations.transformed) && $(CFN_LINT) --parameters $$options
	$(CFN_LINT) --parameters ExistingTableArn=arn:aws:dynamodb:eu-central-1:123456789012:table/restored

check-build: build .venv/.dev ## Run the built functions on an interpreter that sees nothing else
	$(WITH_RUNTIME) "$(BIN)/python" -m tests.artifacts.built_functions

check-wheel: .venv/bin/uv ## Install the wheel outside the checkout and run its demo
	UV=$(UV) PYTHON="$(BIN)/python" bash tests/artifacts/wheel.sh

check-php: .venv/.dev ## Generate the PHP client and use it; needs Java, and PHP with Guzzle
	"$(BIN)/pytest" -q tests/reference/php_client.py

fuzz: .venv/.dev ## Fuzz the signature parsers with atheris for a minute
	$(UV) run --no-sync --with atheris python -m tests.fuzz.signatures -max_total_time=60

fuzz-native: ## Fuzz the C accelerator under the sanitizers for a minute; needs clang
	mkdir -p build
	clang @layers/core/native/compile_flags.txt -Werror -O1 -g -fsanitize=fuzzer,address,undefined \
		-fno-sanitize-recover=all -Ilayers/core/native tests/fuzz/native.c layers/core/native/*.c -o build/fuzz-native
	build/fuzz-native -max_total_time=60 -len_control=0 -max_len=700 -artifact_prefix=build/

bench: build .venv/.dev ## Measure the figures of docs/performance.md
	$(WITH_RUNTIME) "$(BIN)/python" -m tests.benchmarks $(ONLY)

sam: .venv/bin/uv ## Run the pinned SAM CLI: make sam ARGS="deploy --config-env dev"
	$(SAM) $(ARGS)

# Or SAM would ship an earlier build.
sam: $(if $(filter deploy package,$(ARGS)),build)

# What samconfig.toml says for ENV, so that `esoz` works on the stack that SAM deployed.
CONFIGURED = $$("$(BIN)/python" -c 'import tomllib; \
	print(tomllib.load(open("samconfig.toml", "rb"))["$(ENV)"]["deploy"]["parameters"]["$(1)"])')
ON_THE_STACK = AWS_DEFAULT_REGION=$(call CONFIGURED,region) "$(BIN)/esoz" $(1) --stack $(call CONFIGURED,stack_name)

deploy: .venv/.sandbox ## Build, deploy, migrate and check a stack: make deploy ENV=dev
	@grep -qxF '[$(ENV).deploy.parameters]' samconfig.toml || { echo "Give ENV=dev, ENV=prod or another of samconfig.toml." >&2; exit 1; }
	$(MAKE) sam ARGS="deploy --config-env $(ENV) --no-fail-on-empty-changeset"
	@$(call ON_THE_STACK,migrate)
	@$(call ON_THE_STACK,doctor)

.venv/bin/uv:
	@test -n "$(PYTHON)" || { echo "Python 3.11 or newer is needed, and none was found on PATH." >&2; exit 1; }
	@echo "Setting up .venv ..."
	@$(PYTHON) -m venv .venv
	@"$(BIN)/python" -m pip install --quiet --disable-pip-version-check uv==$(UV_VERSION)

.venv/.sandbox: $(INSTALLED) | .venv/bin/uv
	@$(SYNC) --no-dev --extra sandbox
	@touch $@

.venv/.dev: $(INSTALLED) | .venv/bin/uv
	@$(SYNC)
	@touch $@ .venv/.sandbox
