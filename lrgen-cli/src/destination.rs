//! Where a command's result goes: standard output, or the file of `-o`.

use std::fs::{self, File, Permissions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use lrgen_load::Source;
use same_file::Handle;

use crate::failure::Failure;

/// What a command writes to. It is buffered, so that writing a few bytes makes no dynamic call.
pub type Out<'a> = BufWriter<&'a mut dyn Write>;

pub enum Destination {
    Stdout,
    /// A device or a pipe, which cannot be replaced.
    Stream(PathBuf),
    /// A regular file. It is replaced in one step, once the whole result is on disk.
    File(PathBuf),
}

impl Destination {
    /// The destination that `-o` names. An `output` that is `input`, under any name, is refused.
    pub fn new(output: Option<&Path>, input: &Path) -> Result<Self, Failure> {
        let Some(path) = output.filter(|path| *path != Path::new("-")) else {
            return Ok(Self::Stdout);
        };
        let Ok(metadata) = fs::metadata(path) else { return Ok(Self::File(path.to_owned())) };
        if !metadata.is_file() {
            return Ok(Self::Stream(path.to_owned()));
        }
        let existing = Handle::from_path(path).map_err(|error| cannot_write(path, &error))?;
        let is = |other: io::Result<Handle>| other.is_ok_and(|other| other == existing);
        // Opening a named pipe would wait for its writer, so only a regular file is compared.
        if is(Handle::stdin()) && input == Path::new("-")
            || input.is_file() && is(Handle::from_path(input))
        {
            let message = format!("the output `{}` is the grammar's own file", path.display());
            return Err(Failure::usage_with_help(message, "give `-o` another path"));
        }
        if is(Handle::stdout()) {
            return Ok(Self::Stdout);
        }
        Self::existing_file(path, &metadata)
    }

    /// The file at `path`, to be edited in place. It was read as `old`, and is refused if someone has
    /// changed it since.
    pub fn in_place(path: &Path, old: &Source) -> Result<Self, Failure> {
        let refuse = |why| Err(cannot_write(path, &io::Error::other(why)));
        let metadata = fs::metadata(path).map_err(|error| cannot_write(path, &error))?;
        if !metadata.is_file() {
            return refuse("it is not a regular file");
        }
        if fs::read(path).is_ok_and(|bytes| bytes != old.bytes()) {
            return refuse("it has changed since it was read");
        }
        Self::existing_file(path, &metadata)
    }

    fn existing_file(path: &Path, metadata: &fs::Metadata) -> Result<Self, Failure> {
        if metadata.permissions().readonly() {
            return Err(cannot_write(path, &io::Error::other("the file is read-only")));
        }
        // A symbolic link stays, and its target is replaced.
        fs::canonicalize(path).map(Self::File).map_err(|error| cannot_write(path, &error))
    }

    /// Has `produce` write the result. A reader that stops early, as `head` does, is no failure.
    pub fn write(&self, produce: impl FnOnce(&mut Out) -> io::Result<()>) -> Result<(), Failure> {
        let (path, result) = match self {
            Self::Stdout => (Path::new("<stdout>"), buffered(&mut io::stdout().lock(), produce)),
            Self::Stream(path) => {
                (&**path, File::create(path).and_then(|mut file| buffered(&mut file, produce)))
            }
            Self::File(path) => (&**path, replace(path, produce)),
        };
        match result {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(cannot_write(path, &error))
            }
            _ => Ok(()),
        }
    }
}

fn buffered(
    sink: &mut dyn Write,
    produce: impl FnOnce(&mut Out) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, sink);
    produce(&mut out)?;
    out.flush()
}

fn replace(path: &Path, produce: impl FnOnce(&mut Out) -> io::Result<()>) -> io::Result<()> {
    let directory = path.parent().filter(|parent| !parent.as_os_str().is_empty());
    let directory = directory.unwrap_or(Path::new("."));
    // Asked first, since the error from `make_in` would name the temporary file.
    fs::metadata(directory)?;
    // Unlike `tempfile_in`, this gives the file the permissions of any other new file.
    let create = |path: &Path| File::create_new(path);
    let mut file = tempfile::Builder::new().prefix(".lrgen-").make_in(directory, create)?;
    let kept: Option<Permissions> = fs::metadata(path).ok().map(|old| old.permissions());
    if let Some(permissions) = kept {
        file.as_file().set_permissions(permissions)?;
    }
    buffered(file.as_file_mut(), produce)?;
    file.as_file().sync_all()?;
    file.persist(path)?;
    Ok(())
}

fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    Failure::usage(format!("cannot write `{}`: {error}", path.display()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_half_way_leaves_the_old_file_and_nothing_else() {
        let directory = tempfile::tempdir().unwrap();
        let path = directory.path().join("report.txt");
        fs::write(&path, "good").unwrap();
        let result = Destination::File(path.clone()).write(|out| {
            out.write_all(&[b'x'; 200_000])?;
            Err(io::ErrorKind::StorageFull.into())
        });
        assert!(result.is_err());
        assert_eq!(fs::read_to_string(&path).unwrap(), "good");
        assert_eq!(fs::read_dir(directory.path()).unwrap().count(), 1);
    }
}
