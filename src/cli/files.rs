//! Reading and writing files without losing anything.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn display_name(path: &Path) -> String {
    if is_standard_stream(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}

/// An error without its number.
pub fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or_default().to_owned()
}

/// Reads at most one byte more than `limit` gives for the start of the file, so that an endless one
/// is refused like any that is too large.
pub fn read(path: &Path, limit: impl Fn(&[u8]) -> usize) -> io::Result<Vec<u8>> {
    const ENOUGH_TO_TELL: u64 = 16;
    let (mut input, size): (Box<dyn Read>, u64) = if is_standard_stream(path) {
        (Box::new(io::stdin()), 0)
    } else {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        (Box::new(file), size)
    };
    let mut bytes = Vec::new();
    if input.by_ref().take(ENOUGH_TO_TELL).read_to_end(&mut bytes)? == ENOUGH_TO_TELL as usize {
        let most = limit(&bytes) as u64 + 1;
        bytes.reserve_exact(size.min(most) as usize);
        input.take(most - ENOUGH_TO_TELL).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

/// A path as it is on this machine, though it may have been written in other letter cases, as AmigaDOS allows.
pub fn in_any_case(path: &Path) -> PathBuf {
    let (Some(folder), Some(name), false) = (path.parent(), path.file_name(), path.exists()) else {
        return path.to_owned();
    };
    let (folder, wanted) = (in_any_case(folder), name.to_string_lossy().to_lowercase());
    let entries = fs::read_dir(if folder.as_os_str().is_empty() { Path::new(".") } else { &folder })
        .into_iter()
        .flatten()
        .flatten();
    let found = entries
        .map(|entry| entry.file_name())
        .filter(|other| other.to_string_lossy().to_lowercase() == wanted)
        .min();
    folder.join(found.as_deref().unwrap_or(name))
}

/// A source file whose name is `path` with an extension added.
pub fn namesake(path: &Path) -> Option<PathBuf> {
    let extensions = ["t", "toy", "d", "drc", "draco", "S", "s", "salgol"];
    extensions.into_iter().map(|extension| path.with_added_extension(extension)).find(|meant| meant.is_file())
}

pub fn are_the_same(output: &Path, source: &Path) -> bool {
    let handle = |path: &Path| match is_standard_stream(path) {
        true => same_file::Handle::stdin().ok(),
        false => path.is_file().then(|| same_file::Handle::from_path(path).ok())?,
    };
    handle(output).is_some_and(|output| handle(source) == Some(output))
}

/// The file is either as it was or complete. A link is followed, and a device is written in place.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) || old.is_none() && path.is_symlink() {
        return fs::write(path, bytes);
    }
    let path = if old.is_some() { &fs::canonicalize(path)? } else { path };
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // `File::create_new` gives the permissions that any new file would have.
    let mut file = tempfile::Builder::new().prefix(".toyc").make_in(folder, |path| File::create_new(path))?;
    file.as_file_mut().write_all(bytes)?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
        if exchange(file.path(), path) {
            // The old file now has the temporary name, and goes when that is dropped.
            return Ok(());
        }
    }
    file.persist(path).map(drop).map_err(|error| error.error)
}

/// Renaming one file over another makes ext4 wait for the disk, which can take as long as compiling.
#[cfg(target_os = "linux")]
fn exchange(one: &Path, other: &Path) -> bool {
    use rustix::fs::{CWD, RenameFlags, renameat_with};
    renameat_with(CWD, one, CWD, other, RenameFlags::EXCHANGE).is_ok()
}

#[cfg(not(target_os = "linux"))]
fn exchange(_: &Path, _: &Path) -> bool {
    false
}
