#!/usr/bin/env bash
# Run the demo through sbatch on a one-node Slurm, and compare its tables with a local run's.
# Needs Debian and root. The cluster lives in namespaces of its own: it has loopback only, its
# config is seen by nothing else, and its processes end with this script.
set -euo pipefail
project=$(cd "$(dirname "$0")/../.." && pwd)

refuse() {
    echo "$1" >&2
    exit 2
}

install_slurm() {
    local packages=(slurmctld slurmd slurm-client munge iproute2) guard=/usr/sbin/policy-rc.d
    dpkg --status "${packages[@]}" >/dev/null 2>&1 && return
    (
        # Debian would start the packages' services.
        if [ ! -e $guard ]; then
            printf '#!/bin/sh\nexit 101\n' >$guard
            chmod +x $guard
            trap 'rm -f /usr/sbin/policy-rc.d' EXIT
        fi
        apt-get update -qq
        DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${packages[@]}"
    )
}

start_cluster() {
    local state=$1/cluster
    mkdir -p "$state"/{etc,controller,node}
    ip link set lo up
    # With 127.0.0.1 alone, getaddrinfo takes the host to have no IPv4 and resolves nothing.
    ip address add 127.0.0.2/8 dev lo
    hostname localhost
    mount --bind "$state/etc" /etc/slurm
    cat >/etc/slurm/slurm.conf <<CONF
ClusterName=netquarry
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthInfo=socket=$state/munge.socket
SlurmUser=root
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
MinJobAge=3600
NodeName=localhost NodeAddr=127.0.0.1 CPUs=16 RealMemory=128000
PartitionName=test Nodes=localhost Default=YES
CONF
    head -c 1024 /dev/urandom >"$state/munge.key"
    chmod 600 "$state/munge.key"
    munged --force --key-file="$state/munge.key" --socket="$state/munge.socket" \
        --pid-file="$state/munge.pid" --log-file="$state/munge.log" --seed-file="$state/munge.seed"
    slurmctld -D >"$state/slurmctld.log" 2>&1 &
    slurmd -D >"$state/slurmd.log" 2>&1 &
    for _ in $(seq 20); do
        [ "$(timeout 2 sinfo --noheader --format=%t 2>/dev/null)" = idle ] && return
        sleep 1
    done
    tail -n 10 "$state"/*.log >&2
    refuse "Slurm did not start."
}

run_and_compare() {
    cd "$1"
    export PATH=$project/.venv/bin:$PATH
    snakemake --snakefile "$project/Snakefile" --cores 2 --quiet all --config results=local
    snakemake --snakefile "$project/Snakefile" --profile "$project/config/slurm" \
        --slurm-no-account --slurm-status-command squeue \
        --slurm-init-seconds-before-status-checks 2 --config results=slurm
    local n_jobs n_files=0
    n_jobs=$(squeue --noheader --states=COMPLETED | wc -l)
    [ "$n_jobs" -gt 0 ] || refuse "No job went through sbatch."
    while read -r file; do
        cmp "local/$file" "slurm/$file"
        n_files=$((n_files + 1))
    done < <(cd local && find ./*/tables ./*/patterns -type f ! -name 'runtime-*')
    [ "$n_files" -gt 0 ] || refuse "The local run wrote no tables."
    echo "$n_files tables and pattern files are the same locally and from $n_jobs Slurm jobs."
}

if [ "${1-}" = --inside ]; then
    start_cluster "$2"
    run_and_compare "$2"
    exit
fi

[ "$(id -u)" = 0 ] || refuse "This test installs packages and starts daemons: run it as root."
if [ -e /etc/slurm/slurm.conf ] || [ -e /etc/slurm-llnl/slurm.conf ] || [ -n "${SLURM_CONF-}" ] ||
    { command -v sbatch >/dev/null && ! dpkg --status slurm-client >/dev/null 2>&1; }; then
    refuse "This machine has a Slurm set-up already, which this test leaves alone."
fi
install_slurm
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unshare --net --uts --mount --pid --fork --kill-child --mount-proc "$0" --inside "$scratch"
