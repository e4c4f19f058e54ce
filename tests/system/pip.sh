#!/usr/bin/env bash
# pip installs the Python package from a wheel and from a git URL, and it works outside the checkout.
# $PYTHON has pandas, scikit-build-core and pybind11, so that no index is needed.
source "$(dirname "$0")/common.sh"
unset PYTHONPATH
export CMAKE_BUILD_PARALLEL_LEVEL=$(nproc)
offline=(--quiet --no-index --no-build-isolation --no-cache-dir)

# With the compiler, flags and layout of CI's own build, ccache already has nearly every object.
export CXX=${CXX:-c++} TMPDIR=$work CCACHE_BASEDIR=$work CMAKE_CXX_COMPILER_LAUNCHER=ccache
export CMAKE_GENERATOR="Unix Makefiles" SKBUILD_BUILD_DIR=build CMAKE_ARGS=-DBIDWIDTH_STRICT=ON

# A repository of the files as they are now, committed or not.
mkdir repository
git -C "$root" ls-files -z --cached --others --exclude-standard |
    tar -C "$root" --null --files-from=- --ignore-failed-read -c | tar -C repository -x
git -C repository init --quiet --initial-branch=main
git -C repository add .
git -C repository -c user.name=test -c user.email=test@localhost commit --quiet --message=test

for name in from-wheel from-git; do "$PYTHON" -m venv --system-site-packages --without-pip $name; done
"$PYTHON" -m pip wheel "${offline[@]}" --no-deps --wheel-dir wheels ./repository
from-wheel/bin/python -m pip install "${offline[@]}" wheels/bidwidth-*.whl
from-git/bin/python -m pip install "${offline[@]}" "git+file://$work/repository"
rm -rf repository

"$bidwidth" run busy-day --set rounds=20 --quiet --out expected >/dev/null
mkdir elsewhere && cd elsewhere
for name in from-wheel from-git; do
    "../$name/bin/python" - "$name" "$("$bidwidth" --version)" <<'END'
import importlib.metadata, pathlib, sys
import bidwidth

package = pathlib.Path(bidwidth.__file__).parent
assert package.is_relative_to(sys.prefix), package
assert (package / "py.typed").exists() and (package / "_native.pyi").exists()
assert sys.argv[2] == "bidwidth " + importlib.metadata.version("bidwidth")
bidwidth.run("busy-day", set={"rounds": 20}).save(sys.argv[1])
END
    cmp "$name/bids.csv" ../expected/bids.csv || fail "$name gives other results than the program"
    [[ -s $name/report.html ]] || fail "$name wrote no report"
done
echo "The package installs from a wheel and from git, and gives the program's results."
