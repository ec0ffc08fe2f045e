# `sam build` runs this in place. It needs uv and Python 3.13 on PATH; `make build` at the top provides both.

UV ?= uv
TARGET := $(ARTIFACTS_DIR)/python
# botocore's models of all other services are left out.
AWS_SERVICES := dynamodb kms s3 secretsmanager sns sqs

.PHONY: build-CoreLayer
build-CoreLayer:
	mkdir -p "$(TARGET)"
	"$(UV)" export --quiet --frozen --project ../.. --python python3.13 --only-group layer \
		--output-file "$(ARTIFACTS_DIR)/requirements.txt"
	"$(UV)" pip install --quiet --target "$(TARGET)" --python python3.13 --python-platform x86_64-manylinux_2_34 \
		--only-binary :all: --require-hashes --link-mode copy --requirements "$(ARTIFACTS_DIR)/requirements.txt"
	cp -R esoz "$(TARGET)/"
	find "$(TARGET)/esoz" -name __pycache__ -prune -exec rm -r {} +
	"$(UV)" run --quiet --frozen --isolated --project ../.. --python python3.13 --only-group layer \
		python -B build_schemas.py "$(TARGET)/esoz/protocol"
	cd native && "$(UV)" run --quiet --frozen --isolated --project ../../.. --python python3.13 --only-group cross-compiler \
		python -m ziglang cc -target x86_64-linux-gnu.2.34 @compile_flags.txt -Werror -shared -s \
		-o "$(TARGET)/esoz/signatures/dstu/libdstu.so" *.c
	find "$(TARGET)/botocore/data" "$(TARGET)/boto3/data" -mindepth 1 -maxdepth 1 -type d \
		$(foreach service,$(AWS_SERVICES),! -name $(service)) -exec rm -r {} +
	@# This file imports every kind of event, where a function needs one. Powertools' SQS event needs this line.
	echo "from .s3_event import S3Event" > "$(TARGET)/aws_lambda_powertools/utilities/data_classes/__init__.py"
	@# Lambda cannot write .pyc files, and zipping loses the time stamps that the usual ones are checked by.
	python3.13 -m compileall -q -j 0 --invalidation-mode unchecked-hash -s "$(TARGET)" -p /opt/python "$(TARGET)"
