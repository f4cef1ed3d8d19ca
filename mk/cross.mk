# The kernel on another architecture, under emulation. It is not part of `make test`.
.PHONY: test-aarch64
test-aarch64:
	@mk/setup.sh install gcc-aarch64-linux-gnu g++-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
	+tests/aarch64.sh $(BUILD)/aarch64
