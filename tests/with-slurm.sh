#!/usr/bin/env bash
# Runs a command beside a one-node Slurm cluster, which needs root.
#
# The daemons live in namespaces of their own, so they see only loopback and end with the command.
set -euo pipefail

if [[ $$ -ne 1 ]]; then
  exec unshare --net --uts --pid --fork --kill-child --mount-proc bash "$0" "$@"
fi
PATH="$PATH:/usr/sbin"
hostname localhost
ip link set lo up
# Address look-up fails if 127.0.0.1 is the only one.
ip address add 127.0.0.2/8 dev lo

home=$(mktemp -d)
trap 'kill -KILL -1 2> /dev/null; rm -rf "$home"' EXIT
chmod 755 "$home"
mkdir "$home/state" "$home/spool"
export SLURM_CONF="$home/slurm.conf"
# Arrays are small, so that a small test needs several.
cat > "$SLURM_CONF" << END
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$home/munge.socket
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
MaxArraySize=5
NodeName=localhost NodeAddr=127.0.0.1 CPUs=12
PartitionName=usual Nodes=localhost Default=YES
PartitionName=other Nodes=localhost
END

mungekey --create --keyfile "$home/munge.key"
munged --force --key-file "$home/munge.key" --socket "$home/munge.socket" --pid-file "$home/munge.pid" \
  --log-file "$home/munge.log" --seed-file "$home/munge.seed"
slurmctld -D > "$home/slurmctld.log" 2>&1 &
slurmd -D > "$home/slurmd.log" 2>&1 &
until [[ $(sinfo --noheader --partition usual --format %t 2> /dev/null) == idle ]]; do
  if ((SECONDS > 60)); then
    tail "$home"/*.log >&2
    exit 1
  fi
  sleep 0.2
done
"$@"
