#!/usr/bin/env bash
# A sweep gives the same bytes straight through, killed and resumed, by GNU parallel, and through a
# real Slurm of one node. Needs root, for slurmd.
source "$(dirname "$0")/common.sh"

odd="it's \"\$(touch injected)\" %j"
mkdir "$odd"
sed 's/bottleneck/"`touch injected`"/' "$root/topologies/dumbbell.yaml" >"$odd/$odd.yaml"
study=("$root/scenarios/abilene.yaml" --topology "$odd/$odd.yaml" -m cspf,greedy1 --set rounds=4
       --vary B=4,8 --repeat 40 --quiet)
same_as_straight() {
    cmp straight/sweep.csv "$1/sweep.csv" && cmp straight/rounds.csv "$1/rounds.csv" || fail "$1 differs"
}

"$bidwidth" sweep "${study[@]}" --out straight >/dev/null

"$bidwidth" sweep "${study[@]}" --threads 1 --out killed >/dev/null &
has_some_runs() { (($(wc -l <killed/runs.jsonl) > 5)); }
eventually has_some_runs
kill -KILL $!
wait $! 2>/dev/null || true
[[ ! -e killed/sweep.csv ]] || fail "the sweep ended before it could be killed"
"$bidwidth" sweep "${study[@]}" --resume --out killed >/dev/null
same_as_straight killed

parallel --will-cite "$bidwidth" sweep straight/scenario.yaml -q --shard {}/3 --out shard-{} ::: 1 2 3 >/dev/null
"$bidwidth" merge shard-* -q --out merged >/dev/null
same_as_straight merged

chmod 755 "$work"
mkdir -m 755 munge state spool
head -c 1024 /dev/urandom >munge/key
chmod 600 munge/key
munged --foreground --force --key-file="$work/munge/key" --socket="$work/munge/socket" \
    --pid-file="$work/munge/pid" --seed-file="$work/munge/seed" 2>munged.log &
started+=($!)
eventually test -S munge/socket

free_port() { python3 -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])'; }
export SLURM_CONF=$work/slurm.conf
cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=$(free_port)
SlurmdPort=$(free_port)
SlurmUser=root
AuthInfo=socket=$work/munge/socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
NodeName=node NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=node Default=YES
END
slurmctld -D >slurmctld.log 2>&1 &
started+=($!)
slurmd -D -N node >slurmd.log 2>&1 &
started+=($!)
is_idle() { [[ $(sinfo -h -o %t) == idle ]]; }
eventually is_idle || fail "Slurm did not start: $(tail slurmctld.log slurmd.log)"

"$bidwidth" sweep "${study[@]}" --slurm --jobs 3 --sbatch=--time=5 --out "$odd/results"
queue_is_empty() { [[ -z $(squeue -h) ]]; }
eventually queue_is_empty || fail "the jobs did not end: $(squeue)"
same_as_straight "$odd/results"

# A plug-in's command is quoted for the job, and runs where it was typed.
"$bidwidth" init --plugin "it's.py" >/dev/null
with_plugin=("$root/scenarios/who-pays-what.yaml" --plugin "mine=/usr/bin/python3 \"it's.py\"" --vary B=1,2 --quiet)
"$bidwidth" sweep "${with_plugin[@]}" --out plugin-here >/dev/null
"$bidwidth" sweep "${with_plugin[@]}" --slurm --out plugin-there
eventually queue_is_empty || fail "the jobs did not end: $(squeue)"
cmp plugin-here/sweep.csv plugin-there/sweep.csv || fail "the plug-in's sweep differs"
"$bidwidth" sweep "${with_plugin[@]}" --slurm --resume --repeat 2 --out plugin-here
eventually queue_is_empty || fail "the jobs did not end: $(squeue)"
! grep -q "changed during" plugin-here/means.csv || fail "an unchanged plug-in is marked"

"$bidwidth" sweep "$root/scenarios/who-pays-what.yaml" --vary B=1,2 --slurm --out 'back\slash'
eventually queue_is_empty || fail "the jobs did not end: $(squeue)"
[[ -s 'back\slash/slurm/shard-1.log' && -s 'back\slash/slurm/merge.log' ]] || fail "the logs are missing"
[[ -z $(find . -name injected) ]] || fail "a name was run as a command"
echo "The sweep is the same in all four ways."
