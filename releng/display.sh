# A virtual display for the UI tests; sourced, not run.
# shellcheck shell=bash

has_virtual_display() {
  command -v xvfb-run >/dev/null && command -v xauth >/dev/null &&
    [[ $(PATH=$PATH:/sbin:/usr/sbin ldconfig -p) == *libgtk-3.so.0* ]]
}

# Installs Xvfb and GTK where that takes no password; otherwise says what to install.
require_virtual_display() {
  has_virtual_display && return
  local packages=(xvfb xauth libgtk-3-0) apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
  [[ $EUID == 0 ]] || apt=(sudo -n "${apt[@]}")
  if "${apt[@]}" --version &>/dev/null; then
    echo "== installing ${packages[*]}"
    "${apt[@]}" update </dev/null || true
    "${apt[@]}" install -y --no-install-recommends "${packages[@]}" </dev/null >/dev/null || true
  fi
  has_virtual_display ||
    fail "the UI tests need Xvfb, xauth and GTK 3. On Debian or Ubuntu: sudo apt-get install ${packages[*]}"
}

on_virtual_display() {
  GDK_BACKEND=x11 GSETTINGS_BACKEND=memory NO_AT_BRIDGE=1 \
    xvfb-run --auto-servernum --server-args='-screen 0 1600x1000x24 -nolisten tcp' "$@" 9>&-
}
