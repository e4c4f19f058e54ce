#!/usr/bin/env bash
# Runs the commands of --help and the manual, and every shipped scenario. Checks the schema
# against those scenarios, and that too large a file is refused within 1 GB.
source "$(dirname "$0")/common.sh"

export PATH=$root/build:$PATH
mkdir elsewhere
for command in run compare sweep report explain upgrades audit topology init; do
    bidwidth "$command" --help | sed -n '/^Examples:/,$s/^  bidwidth/bidwidth/p' >commands.sh
    [[ -s commands.sh ]] || fail "$command --help has no example"
    (cd elsewhere && bash -e ../commands.sh) >commands.log 2>&1 || [[ $command$? == audit3 ]] ||
        fail "$command --help: $(tail commands.log)"
done

ln -s "$root"/{build,scenarios,topologies} .

for page in README.md docs/{tutorial,concepts,explain,backbones,baselines,bookings,pricing,plugins}.md; do
    sed -n '/^```sh$/,/^```$/{/^```/!p}' "$root/$page" | grep -v '^\./quickstart' >commands.sh
    bash -e commands.sh >commands.log 2>&1 || fail "$page: $(tail commands.log)"
done

for scenario in scenarios/*.yaml; do
    bidwidth run "$scenario" --quiet --out "all/$(basename "$scenario")" >/dev/null || fail "$scenario"
    bidwidth run "$scenario" --quiet --out "all/$(basename "$scenario")" --seed 2 --no-payments --force >/dev/null ||
        fail "$scenario, with --force"
done

/usr/bin/python3 - "$root/docs/schema" <<'END'
import glob, json, sys
import jsonschema, yaml

def validator(name):
    schema = json.load(open(f"{sys.argv[1]}/{name}.json"))
    jsonschema.Draft7Validator.check_schema(schema)
    return jsonschema.Draft7Validator(schema, jsonschema.RefResolver(f"file://{sys.argv[1]}/", schema))

scenarios, topologies = validator("scenario"), validator("topology")
for file in glob.glob("scenarios/*.yaml") + glob.glob("all/*/scenario.yaml"):
    scenarios.validate(yaml.safe_load(open(file)))
for file in glob.glob("topologies/*.yaml"):
    topologies.validate(yaml.safe_load(open(file)))
for wrong in ["roundz: 3", "max_demand: 10 GB/s", "reserve: -1", "supply: 3", "mechanisms: [gredy1]"]:
    assert not scenarios.is_valid(yaml.safe_load("topology: abilene\nbidders: []\n" + wrong)), wrong
END

# Takes a pattern for the cause, and the arguments.
refused_within_a_gigabyte() {
    local status=0 cause=$1
    shift
    (ulimit -v 1000000 && bidwidth "$@") >/dev/null 2>refusal.log || status=$?
    ((status == 2)) && grep -qE "$cause" refusal.log || fail "$*: status $status, $(head -c 300 refusal.log)"
}
for opening in "" '{"a":' "<a>" "graph "; do
    for filler in '[' '<a>' 'a b ' '- a\n'; do
        python3 -c "print('''$opening''' + '$filler' * 20_000_000)" >huge
        refused_within_a_gigabyte '^huge' topology huge
    done
done
truncate -s 2G huge
refused_within_a_gigabyte limit topology huge
refused_within_a_gigabyte limit run scenarios/abilene.yaml --set bidders.generate.rate=1e9
refused_within_a_gigabyte limit sweep scenarios/abilene.yaml --vary seed=1:1e9
echo "The manual's commands, the scenarios, the schema and the limits hold."
