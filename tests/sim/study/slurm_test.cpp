#include "support/desk.hpp"

using namespace test;

TEST_SUITE_BEGIN("sim");

TEST_CASE("--slurm --resume keeps a finished study, and hands on the runs of an unfinished one") {
    const Desk desk;
    desk.sweep();
    const Snapshot finished = snapshot_of(desk.out);
    CHECK(desk.sweep({"--slurm", "--resume"}).status == 0);
    CHECK(snapshot_of(desk.out) == finished);
    CHECK_FALSE(std::filesystem::exists(desk.folder / "sbatch.log"));

    CHECK(desk.sweep({"--slurm", "--resume", "--repeat", "2", "--jobs", "1"}).status == 0);
    CHECK_SAYS(program({"sweep", desk.out + "/scenario.yaml", "--shard", "1/1", "--resume", "--out",
                        desk.out + "/slurm/shard-1"})
                   .err,
               "[runs_to_do] 2 … 4");
    CHECK_SAYS(desk.sweep({"--resume"}).err, "[runs_to_do] 0 … 4");
}

TEST_CASE("a study on Slurm keeps its number of shards when it grows") {
    const Desk desk;
    desk.sweep({"--slurm", "--repeat", "2"});
    desk.do_shards(4, "2");
    CHECK_SAYS(desk.sweep({"--slurm", "--repeat", "5", "--resume", "--jobs", "7"}).err,
               "[other_job_count] 4");
    CHECK_CONTAINS(read_file(desk.out + "/slurm/shard.sh"),
                   "TASK_ID/4\" --resume \\\n    --repeat 5");
    desk.do_shards(4, "5");
    CHECK(read_csv(desk.out + "/sweep.csv").size() == 10);
}

TEST_CASE("Slurm's limits, clusters and messages are respected") {
    const Desk desk;
    desk.script("sbatch", "echo 'sbatch: low priority' >&2; echo '41;west'");
    const auto exit = desk.sweep({"--slurm", "--jobs", "5000"});
    CHECK_CONTAINS(exit.out, "job array 41 on cluster west with 1000 shards");
    CHECK_SAYS(exit.err, "[slurm] sbatch: low priority");
    CHECK_CONTAINS(read_file(desk.folder / "sbatch.log"), "--array=1-1000 ");
    CHECK_CONTAINS(read_file(desk.folder / "sbatch.log"), "--clusters=west merge.sh");

    desk.script("scontrol", "echo 'MaxArraySize            = 4'");
    desk.script(
        "sbatch",
        "case $* in *merge.sh) echo 'sbatch: error: over quota' >&2; exit 1;; esac; echo 42");
    const auto half = desk.sweep({"--slurm", "--force", "--jobs", "9"});
    CHECK(half.status == 1);
    CHECK_CONTAINS(half.out, "job array 42 with 3 shards");
    CHECK_SAYS(half.err, "[not_submitted] sbatch: error: over quota");
}
