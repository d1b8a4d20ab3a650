//! Which clusters of a site get the jobs. `sbatch` can be told so in ways that `squeue`, `scancel`
//! and `scontrol` know nothing of, so they are always told outright.

use std::ffi::OsString;

const ALL: &str = "all";

/// What `sbatch --parsable` answers: `JOB` or `JOB;CLUSTER`.
pub(super) struct Submitted {
    pub(super) job: String,
    pub(super) cluster: Option<String>,
}

impl Submitted {
    /// A site's wrapper may print notices around the answer.
    pub(super) fn read(output: &str) -> Self {
        let answers =
            output.lines().map(str::trim).map(|it| it.split_once(';').unwrap_or((it, "")));
        let (job, cluster) =
            answers.rev().find(|(job, _)| job.parse::<u64>().is_ok()).unwrap_or_default();
        Self { job: job.to_owned(), cluster: (!cluster.is_empty()).then(|| cluster.to_owned()) }
    }
}

/// As `sbatch` chooses: by its last option, else by `SLURM_CLUSTERS`, else by `SBATCH_CLUSTERS`.
pub(super) fn chosen(
    options: &[OsString],
    variable: impl Fn(&str) -> Option<OsString>,
) -> Vec<String> {
    let by_option = options.iter().rev().find_map(|option| {
        let flags = ["--clusters=", "--cluster=", "-M"];
        flags.iter().find_map(|flag| option.to_str()?.strip_prefix(flag)).map(OsString::from)
    });
    let list =
        by_option.or_else(|| ["SLURM_CLUSTERS", "SBATCH_CLUSTERS"].into_iter().find_map(variable));
    let list = list.unwrap_or_default().display().to_string();
    list.split(',').filter(|name| !name.is_empty()).map(str::to_owned).collect()
}

pub(super) fn option(cluster: &str) -> String {
    format!("--clusters={cluster}")
}

/// None for the local cluster, since the option needs an accounting database.
pub(super) fn option_for_all(clusters: &[String]) -> Option<String> {
    match clusters {
        [] => None,
        _ if clusters.iter().any(|name| name == ALL) => Some(option(ALL)),
        _ => Some(option(&clusters.join(","))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_option_outweighs_the_environment() {
        let choice = |options: &[&str], set: &[&str]| {
            let options: Vec<_> = options.iter().map(OsString::from).collect();
            chosen(&options, |name| set.contains(&name).then(|| name.into()))
        };
        let both = ["SBATCH_CLUSTERS", "SLURM_CLUSTERS"];
        assert_eq!(choice(&["--clusters=a", "-Mb,c", "--cluster-constraint=d"], &both), ["b", "c"]);
        assert_eq!(choice(&[], &both), ["SLURM_CLUSTERS"]);
        assert_eq!(choice(&["--time=5"], &both[..1]), ["SBATCH_CLUSTERS"]);
        assert!(choice(&["--mem=1G"], &[]).is_empty());
    }
}
