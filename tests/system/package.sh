#!/usr/bin/env bash
# The package works outside the checkout, and other projects can use the library both ways.
source "$(dirname "$0")/common.sh"

cpack --config "$root/build/CPackConfig.cmake" -B packed >/dev/null
dpkg-deb --field packed/*.deb Depends | grep -q libtbb || fail "the package does not name its libraries"
dpkg-deb --extract packed/*.deb unpacked
cmake --install "$root/build" --prefix "$work/installed" >/dev/null

for prefix in "$work/unpacked/usr" "$work/installed"; do
    mkdir elsewhere && cd elsewhere
    # Renamed, so that it cannot come from the checkout.
    mv "$prefix"/share/bidwidth/topologies/{nsfnet,only-here}.yaml
    "$prefix/bin/bidwidth" init
    "$prefix/bin/bidwidth" run scenario.yaml --topology only-here --set rounds=3 --out results | grep greedy1-fill
    "$prefix/bin/bidwidth" run "$prefix/share/bidwidth/scenarios/abilene.yaml" --set rounds=3 | grep fptas
    [[ -s results/report.html ]] || fail "there is no report"
    [[ -z $(groff -man -ww -z "$prefix/share/man/man1/bidwidth.1" 2>&1) ]] || fail "the man page has faults"
    source "$prefix/share/bash-completion/completions/bidwidth"
    COMP_WORDS=(bidwidth run -m cspf,lea) COMP_CWORD=3
    _bidwidth
    [[ ${COMPREPLY[*]} == cspf,learned-price ]] || fail "completion gave: ${COMPREPLY[*]}"
    cd .. && rm -r elsewhere
done

(cd installed/include/bidwidth && find . -name '*.hpp' -printf '#include <%P>\n') |
    g++ -std=c++20 -fsyntax-only -Iinstalled/include/bidwidth -x c++ -

build_client() {
    cmake -S "$root/tests/system/client" -B "$1" "${@:2}" >/dev/null
    cmake --build "$1" --parallel "$(nproc)" >/dev/null
    "$1/client" | grep -x "the winner pays 30"
}
build_client found -DCMAKE_PREFIX_PATH="$work/installed"
# A repository of the files as they are now, committed or not.
mkdir repository
cp -r "$root"/{CMakeLists.txt,algorithms} repository
git -C repository init --quiet --initial-branch=main
git -C repository add .
git -C repository -c user.name=test -c user.email=test@localhost commit --quiet --message=test
build_client fetched -DREPOSITORY="file://$work/repository" -DREVISION=main
