//! Which claims the ids on a command line ask for.

use basis_gen::Error;

use super::Outcome;

/// Ids, leading parts of ids, or names of papers. None means every claim.
pub(super) struct Selection<'a>(pub(super) &'a [&'a str]);

/// `thesis-3.1` leads `thesis-3.1.4-eq5`, but `P-2` does not lead `P-20`.
fn leads(part: &str, id: &str) -> bool {
    id.strip_prefix(part)
        .is_some_and(|rest| rest.is_empty() || rest.starts_with(['-', '.', ':']))
}

impl Selection<'_> {
    /// Whether a record may have an outcome that is asked for.
    pub(super) fn touches(&self, id: &str, paper: Option<&str>) -> bool {
        let asks = |&wanted: &&str| leads(wanted, id) || leads(id, wanted) || Some(wanted) == paper;
        self.0.is_empty() || self.0.iter().any(asks)
    }

    /// The outcomes that are asked for, in the order asked. `records` are the ids of all
    /// records, judged or not, from which to suggest one.
    pub(super) fn pick(
        &self,
        outcomes: Vec<Outcome>,
        records: &[&str],
    ) -> Result<Vec<Outcome>, Error> {
        if self.0.is_empty() {
            return Ok(outcomes);
        }
        let mut picked: Vec<Outcome> = Vec::new();
        for &wanted in self.0 {
            let is_whole_id = outcomes.iter().any(|outcome| outcome.id == wanted);
            let mut found = outcomes
                .iter()
                .filter(|outcome| match is_whole_id {
                    true => outcome.id == wanted,
                    false => leads(wanted, &outcome.id) || outcome.paper.as_deref() == Some(wanted),
                })
                .peekable();
            if found.peek().is_none() {
                let known = outcomes.iter().map(|outcome| outcome.id.as_str());
                let hint = nearest(wanted, known.chain(records.iter().copied()));
                return Err(Error::new(format!("no claim has the id `{wanted}`{hint}")));
            }
            for outcome in found {
                if picked.iter().all(|earlier| earlier.id != outcome.id) {
                    picked.push(outcome.clone());
                }
            }
        }
        Ok(picked)
    }
}

/// "; the nearest is `…`", to end a message about an id. There are too many ids to list.
fn nearest<'a>(word: &str, known: impl Iterator<Item = &'a str>) -> String {
    let word: String = word.to_lowercase().chars().take(80).collect();
    let distance = |known: &&str| {
        let known = known.to_lowercase();
        (
            !known.contains(&word),
            strsim::damerau_levenshtein(&known, &word),
        )
    };
    let hint = known.min_by_key(distance);
    hint.map_or(String::new(), |hint| format!("; the nearest is `{hint}`"))
}
