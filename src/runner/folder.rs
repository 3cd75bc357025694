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
