# Where the launcher's two builds, cli and workbench, are kept, and whether they are current.
# shellcheck shell=bash disable=SC2154

builds=$root/target/launcher

# Sets $build to the folder of the latest finished build of this kind; fails if there is none.
find_build() {
  local name
  [[ -f $builds/$1 ]] && read -r name <"$builds/$1" && build=$builds/$name && [[ -d $build ]]
}

# list_sources KIND STAMP prints the files that the build reads, and twice those changed since
# STAMP. So one comparison with an earlier list notices additions, deletions and edits alike.
list_sources() (
  cd "$root"
  local inputs=(pom.xml .mvn bundles target-platform releng/build releng/emf releng/launcher)
  local ignored=(-path 'bundles/*/target' -o -path 'bundles/*/lib' -o -path 'bundles/*/test' -o -name '.?*' ! -name .mvn
    -o -name '*~' -o -name '*.md' -o -name pom.tycho -o -path releng/launcher/test)
  if [[ $1 == cli ]]; then
    ignored+=(-o -path 'bundles/org.echelon.ui.*' -o -path 'bundles/org.echelon.gef.*')
  else
    inputs+=(features releng/workbench releng/product)
    ignored+=(-o -path 'features/*/target' -o -path releng/product/target)
  fi
  find "${inputs[@]}" \( "${ignored[@]}" \) -prune -o -type f -print -cnewer "$2" -print
)

is_current() {
  find_build "$1" && [[ $(list_sources "$1" "$build/started") == "$(<"$build/sources")" ]]
}
