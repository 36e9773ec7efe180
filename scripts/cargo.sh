#!/usr/bin/env bash
# Runs cargo wherever set-up put it, which may not be on the caller's PATH yet.
set -euo pipefail
source scripts/env.sh
exec cargo "$@"
