# A model whose subsystems' programs wait; sourced, not run.
# shellcheck shell=bash

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# waiting_model COUNT
waiting_model() {
  cat >"$scratch/wait" <<END
sleep 0.2
tr -d '{}":,' | awk '{ printf "{\"y\": %.17g}", (\$2 - \$4) ^ 2 + 1 }'
END
  cat >"$scratch/m.echelon" <<END
system siblings {
  subsystem part[i in 1..$1] {
    var x in [0, 20] = 10
    analysis slow runs "sh wait" { in x, best: i out y }
    minimize y
  }
}
END
}

# seconds OPTION... solves it, and prints the solve's time.
seconds() {
  "$root/echelon" solve "$scratch/m.echelon" --allow-programs --json "$@" | sed -n 's/.*"seconds": \([0-9.eE-]*\).*/\1/p'
}
