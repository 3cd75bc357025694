//! Keeps a program's files within one folder.

use std::path::{Component, Path, PathBuf};

/// The path for a file's name, unless the name could lead out of the folder: by a volume, by `..` or
/// by AmigaDOS's own way up (a `/` with no name before it), or through a link.
pub fn path_within(folder: &Path, name: &str) -> Option<PathBuf> {
    let mut path = folder.to_owned();
    for part in name.split('/').filter(|&part| part != ".") {
        let is_plain = matches!(Path::new(part).components().next(), Some(Component::Normal(_)));
        path.push(Some(part).filter(|part| is_plain && !part.contains([':', '\\']))?);
        if path.is_symlink() {
            return None;
        }
    }
    // A device or a pipe could reach anywhere, or wait for ever.
    (path.is_file() || path.is_dir() || !path.exists()).then_some(path)
}

/// A name as the folder has it, which may be in other letter cases.
pub fn as_spelt_in(folder: &Path, name: &str) -> String {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let names = entries.filter_map(|entry| entry.file_name().into_string().ok());
    let alike = names.filter(|other| other.eq_ignore_ascii_case(name));
    alike.min_by_key(|other| (other != name, other.clone())).unwrap_or(name.to_owned())
}
