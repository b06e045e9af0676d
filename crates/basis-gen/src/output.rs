//! Replacing files whole or not at all.
//!
//! New contents go to a temporary file beside the old, which takes its name only when complete.

#[cfg(all(unix, feature = "cli"))]
mod interrupt;

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::Error;

/// Writes the file at `path` with what `write` streams into it.
///
/// If anything fails, an existing file stays as it was and nothing else is left behind. The file
/// keeps its permissions, and a symbolic link its target. A device or a pipe, such as
/// `/dev/stdout`, is written directly.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("weights.csv");
/// basis_gen::output::write_file(&path, |out| Ok(writeln!(out, "1/6,2/3,1/6")?))?;
/// assert_eq!(std::fs::read_to_string(&path)?, "1/6,2/3,1/6\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// That of `write`, or one that names the file and why it could not be written.
pub fn write_file(
    path: &Path,
    write: impl FnOnce(&mut (dyn Write + Send)) -> Result<(), Error>,
) -> Result<(), Error> {
    match Destination::of(path).map_err(|cause| failure(path, &cause))? {
        Destination::Stream(out) => stream(path, out, write),
        Destination::File(target) => commit(vec![Staged::new(path, target, write)?]),
    }
}

/// Several files that are replaced together, or not at all if the batch is dropped.
#[cfg(feature = "manifest")]
#[derive(Default)]
pub(crate) struct Batch {
    files: Vec<Staged>,
    streams: Vec<(PathBuf, Box<dyn Write + Send>, Vec<u8>)>,
    /// Declared after the files, so that they are emptied before they are removed.
    folders: Vec<Leftover>,
}

#[cfg(feature = "manifest")]
impl Batch {
    /// Prepares `path` to hold `contents`, making its folder if need be. Returns whether that is a
    /// change: a file that holds them already is left untouched, so that builds stay cached.
    pub(crate) fn stage(&mut self, path: &Path, contents: &[u8]) -> Result<bool, Error> {
        let target = match Destination::of(path).map_err(|cause| failure(path, &cause))? {
            Destination::File(target) => target,
            Destination::Stream(out) => {
                self.streams.push((path.to_owned(), out, contents.to_vec()));
                return Ok(true);
            }
        };
        let has_same_size =
            fs::metadata(&target).is_ok_and(|old| old.len() == contents.len() as u64);
        if has_same_size && fs::read(&target).is_ok_and(|old| old == contents) {
            return Ok(false);
        }
        let missing: Vec<_> = folder_of(&target)
            .ancestors()
            .take_while(|f| !f.as_os_str().is_empty() && !f.exists())
            .collect();
        for folder in missing.into_iter().rev() {
            // Making `a` brings `a/..` into being as well.
            if !folder.exists() {
                let made =
                    Leftover::make(|| fs::create_dir(folder).map(|()| ((), folder.to_owned())));
                self.folders
                    .insert(0, made.map_err(|cause| failure(path, &cause))?.1);
            }
        }
        self.files.push(Staged::new(path, target, |out| {
            Ok(out.write_all(contents)?)
        })?);
        Ok(true)
    }

    /// Gives every staged file its name.
    pub(crate) fn commit(mut self) -> Result<(), Error> {
        for (path, out, contents) in self.streams.drain(..) {
            stream(&path, out, |out| Ok(out.write_all(&contents)?))?;
        }
        // The folders then hold files, and removing a folder that is not empty does nothing.
        commit(std::mem::take(&mut self.files))
    }
}

/// Where the bytes for a path go.
enum Destination {
    /// A regular file, which may not exist yet, with all links to it followed.
    File(PathBuf),
    /// Something that cannot be replaced.
    Stream(Box<dyn Write + Send>),
}

impl Destination {
    fn of(path: &Path) -> io::Result<Self> {
        /// As many as Linux follows.
        const MAX_LINKS: usize = 40;
        let append = |path: &Path| {
            Ok(Self::Stream(Box::new(
                OpenOptions::new().append(true).open(path)?,
            )))
        };
        let mut target = path.to_owned();
        for _ in 0..MAX_LINKS {
            // Behind a descriptor may be a regular file, but the shell that opened it owns it.
            match descriptor(&target) {
                Some(1) => return Ok(Self::Stream(Box::new(io::stdout()))),
                Some(2) => return Ok(Self::Stream(Box::new(io::stderr()))),
                Some(_) => return append(&target),
                None => {}
            }
            match fs::symlink_metadata(&target) {
                Ok(found) if found.is_symlink() => {
                    target = folder_of(&target).join(fs::read_link(&target)?)
                }
                Ok(found) if !found.is_file() => return append(&target),
                Err(cause) if cause.kind() != io::ErrorKind::NotFound => return Err(cause),
                _ => return Ok(Self::File(target)),
            }
        }
        Err(io::Error::other("too many levels of symbolic links"))
    }
}

/// The number of our open file that `path` names, as `/dev/fd/1` does.
fn descriptor(path: &Path) -> Option<u32> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let folder = folder_of(path).canonicalize().ok()?;
    let ours = ["/dev/fd", "/proc/self/fd"]
        .into_iter()
        .filter_map(|f| fs::canonicalize(f).ok());
    ours.into_iter()
        .any(|known| known == folder)
        .then_some(number)
}

fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// A complete file that has yet to take its name.
struct Staged {
    temporary: Leftover,
    /// The name as the user gave it.
    path: PathBuf,
    target: PathBuf,
}

impl Staged {
    fn new(
        path: &Path,
        target: PathBuf,
        write: impl FnOnce(&mut (dyn Write + Send)) -> Result<(), Error>,
    ) -> Result<Self, Error> {
        let fail = |cause| failure(path, &cause);
        // Renaming needs only the folder's permission, so the file's own is asked for here.
        let old = match OpenOptions::new().write(true).open(&target) {
            Ok(file) => Some(file.metadata().map_err(fail)?),
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => None,
            Err(cause) => return Err(fail(cause)),
        };
        let (file, temporary) = Leftover::make(|| create_in(folder_of(&target))).map_err(fail)?;
        if let Some(old) = &old {
            inherit(&file, old);
        }
        stream(path, &file, write)?;
        if old.is_some() {
            // Some file systems report a full disk only now, while the old file can still be kept.
            file.sync_data().map_err(fail)?;
        }
        Ok(Self {
            temporary,
            path: path.to_owned(),
            target,
        })
    }
}

/// A new file with a name of its own, and the permissions that any new file gets.
fn create_in(folder: &Path) -> io::Result<(File, PathBuf)> {
    let create = |path: &Path| File::create_new(path);
    let named = tempfile::Builder::new()
        .prefix(".basis-gen-")
        .suffix(".tmp")
        .make_in(folder, create)?;
    Ok(named.keep()?)
}

/// Copies what it may of the owner and the permissions: not every user or file system can set them.
fn inherit(file: &File, old: &fs::Metadata) {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        fchown(file, Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(file, None, Some(old.gid())))
            .ok();
    }
    file.set_permissions(old.permissions()).ok();
}

fn commit(files: Vec<Staged>) -> Result<(), Error> {
    // Holding the list makes an interrupt wait until all the files have their names.
    let mut leftovers = leftovers();
    let outcome = files.iter().try_for_each(|file| {
        fs::rename(&file.temporary.0, &file.target).map_err(|cause| failure(&file.path, &cause))?;
        leftovers.retain(|path| *path != file.temporary.0);
        Ok(())
    });
    drop(leftovers);
    outcome
}

fn stream(
    path: &Path,
    out: impl Write + Send,
    write: impl FnOnce(&mut (dyn Write + Send)) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut out = BufWriter::with_capacity(64 << 10, Watched { out, fault: None });
    let outcome = write(&mut out).and_then(|()| Ok(out.flush()?));
    match out.into_parts().0.fault {
        Some(cause) if cause.kind() != io::ErrorKind::BrokenPipe => Err(failure(path, &cause)),
        _ => outcome,
    }
}

/// A writer that remembers its fault, so that the error names the file, and is not lost if the
/// caller drops it.
struct Watched<W> {
    out: W,
    fault: Option<io::Error>,
}

impl<W> Watched<W> {
    fn watch<T>(&mut self, outcome: io::Result<T>) -> io::Result<T> {
        outcome.map_err(|cause| match cause.kind() {
            io::ErrorKind::Interrupted => cause,
            kind => {
                self.fault = Some(cause);
                kind.into()
            }
        })
    }
}

impl<W: Write> Write for Watched<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let outcome = self.out.write(bytes);
        self.watch(outcome)
    }

    fn flush(&mut self) -> io::Result<()> {
        let outcome = self.out.flush();
        self.watch(outcome)
    }
}

fn failure(path: &Path, cause: &io::Error) -> Error {
    let folder = folder_of(path);
    let path = path.display();
    Error::from(io::Error::from(cause.kind())).saying(match cause.kind() {
        io::ErrorKind::NotFound if !folder.exists() => {
            format!(
                "cannot write {path}: the folder {} does not exist",
                folder.display()
            )
        }
        _ => format!("cannot write {path}: {cause}"),
    })
}

/// A file or an empty folder that is removed when this is dropped, or the process interrupted.
struct Leftover(PathBuf);

/// The paths of all [`Leftover`]s, oldest first.
fn leftovers() -> MutexGuard<'static, Vec<PathBuf>> {
    static PATHS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    PATHS.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Leftover {
    /// Takes charge of the path that `create` makes, before an interrupt can come between.
    fn make<T>(create: impl FnOnce() -> io::Result<(T, PathBuf)>) -> io::Result<(T, Self)> {
        #[cfg(all(unix, feature = "cli"))]
        interrupt::watch();
        let mut leftovers = leftovers();
        let (made, path) = create()?;
        leftovers.push(path.clone());
        Ok((made, Self(path)))
    }
}

impl Drop for Leftover {
    fn drop(&mut self) {
        let mut leftovers = leftovers();
        if let Some(index) = leftovers.iter().position(|path| *path == self.0) {
            remove(&leftovers.remove(index));
        }
    }
}

fn remove(path: &Path) {
    fs::remove_file(path).or_else(|_| fs::remove_dir(path)).ok();
}
