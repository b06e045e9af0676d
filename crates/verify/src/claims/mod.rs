//! The audit of claims files: those of the papers, which are built in, or the user's own.

mod claim;
mod conditions;
mod definitions;
mod derived;
mod file;
mod fit;
mod formula;
mod functions;
mod matrix;
mod outcome;
mod quantity;
mod selection;
mod summary;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use basis_gen::{Error, Source};
use exact_poly::Scope;
use rayon::prelude::*;

use crate::{Verdict, worked};
pub(crate) use file::Record;
use file::{CLAIM, ClaimsFile};
pub(crate) use outcome::Outcome;
use selection::Selection;

/// The path and the text of every file under `published/`.
const PUBLISHED: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/published.rs"));

/// The verdicts on some claims, each worked out afresh.
///
/// ```
/// use verify::{Audit, Format, Verdict};
///
/// let audit = Audit::published(&["thesis-3.1.11-eq3"])?;
/// assert!(audit.verdicts().eq([("thesis-3.1.11-eq3", Verdict::Refuted)]));
/// assert!(audit.render(Format::Text).contains("[37500/60 → -625]"));
/// # Ok::<(), basis_gen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Audit {
    /// The user's file; `None` for the papers.
    file: Option<String>,
    outcomes: Vec<Outcome>,
    /// The work that each paper's name is short for.
    citations: BTreeMap<String, String>,
}

impl Audit {
    /// Audits the papers' claims with these ids, or all of them if there is none. The leading
    /// part of an id, such as `thesis-3.2`, or a paper's name stands for all that it covers.
    pub fn published(ids: &[&str]) -> Result<Self, Error> {
        let sources: Vec<_> = PUBLISHED
            .iter()
            .map(|&(name, text)| Source::new(name, text))
            .collect();
        Self::run(&sources, ids)
    }

    /// Audits a claims file, with `ids` as for [`published`](Self::published). Files that the
    /// claims name are relative to the name of `source`.
    ///
    /// ```
    /// let claims = r#"
    ///     [[claim]]
    ///     basis = "weights --nodes 0,1,2 --integral 0,2"
    ///     scale = "1/3"
    ///     row = [1, 3, 1]
    /// "#;
    /// let audit = verify::Audit::of(&basis_gen::Source::new("simpson.toml", claims), &[])?;
    /// assert!(!audit.holds());
    /// # Ok::<(), basis_gen::Error>(())
    /// ```
    pub fn of(source: &Source, ids: &[&str]) -> Result<Self, Error> {
        let audit = Self::run(std::slice::from_ref(source), ids)?;
        if audit.outcomes.is_empty() {
            let message = format!(
                "{} holds no claim; each starts with a line [[claim]]",
                source.name()
            );
            return Err(Error::new(message));
        }
        Ok(Self {
            file: Some(source.name().to_owned()),
            ..audit
        })
    }

    /// Each claim's id and verdict.
    pub fn verdicts(&self) -> impl Iterator<Item = (&str, Verdict)> {
        self.outcomes
            .iter()
            .map(|outcome| (outcome.id.as_str(), outcome.verdict))
    }

    /// Whether every claim is confirmed or rounded.
    pub fn holds(&self) -> bool {
        self.verdicts().all(|(_, verdict)| verdict.holds())
    }

    fn run(sources: &[Source], ids: &[&str]) -> Result<Self, Error> {
        let files: Vec<_> = sources
            .iter()
            .map(ClaimsFile::read)
            .collect::<Result<_, _>>()?;
        let mut seen = BTreeSet::new();
        let mut records = files.iter().flat_map(|file| &file.records);
        if let Some(record) = records.find(|record| !seen.insert(record.id())) {
            return Err(record.error(
                record.span(),
                format!("two claims have the id `{}`", record.id()),
            ));
        }
        let selection = Selection(ids);
        let outcomes = in_order(files.par_iter().map(|file| audit_file(file, &selection)))?;
        let citations = files
            .iter()
            .filter_map(|file| file.paper.clone().zip(file.citation.clone()));
        Ok(Self {
            file: None,
            outcomes: selection.pick(outcomes, &Vec::from_iter(seen))?,
            citations: citations.collect(),
        })
    }
}

fn audit_file(file: &ClaimsFile, selection: &Selection) -> Result<Vec<Outcome>, Error> {
    let is_wanted = |record: &&Record| selection.touches(record.id(), file.paper.as_deref());
    let records: Vec<_> = file.records.iter().filter(is_wanted).collect();
    let mut scope = Scope::exact();
    if !records.is_empty() {
        file.definitions.define(file.source, &mut scope)?;
    }
    let folder = Path::new(file.source.name())
        .parent()
        .unwrap_or(Path::new(""));
    in_order(records.into_par_iter().map(|record| {
        let mut outcomes = match record.kind.as_str() {
            CLAIM => vec![claim::audit(record, scope.clone(), folder)?],
            kind => worked::audit(kind, record)?,
        };
        for outcome in &mut outcomes {
            outcome.paper.clone_from(&file.paper);
            outcome.at.clone_from(&record.at);
            outcome.note.clone_from(&record.note);
        }
        Ok(outcomes)
    }))
}

/// All the outcomes, or the first error in the order of the files, whichever thread met one first.
fn in_order(
    results: impl IndexedParallelIterator<Item = Result<Vec<Outcome>, Error>>,
) -> Result<Vec<Outcome>, Error> {
    let results: Vec<_> = results.with_max_len(1).collect();
    let lists: Vec<_> = results.into_iter().collect::<Result<_, _>>()?;
    Ok(lists.into_iter().flatten().collect())
}
