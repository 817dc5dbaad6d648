//! Replacing a file whole, so that it stays as open to others as it was.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::access;

/// Writes beside `path` and then renames, so that a failure or a kill leaves the old file whole.
pub fn write_atomic(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Renaming over a link would cut it; write where it points.
    let path = behind_links(path)?;
    let replaces = may_replace(&path)?;
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    if !folder.is_dir() {
        return Err(io::Error::new(ErrorKind::NotFound, format!("there is no folder {}", folder.display())));
    }
    // Created as any file is, so that it has the user's usual permissions.
    let mut new = tempfile::Builder::new()
        .prefix(".pitchline-")
        .make_in(folder, |at| File::create_new(at))
        .map_err(|error| match error.kind() {
        ErrorKind::PermissionDenied => {
            io::Error::new(error.kind(), "you have no permission to write in that folder")
        }
        _ => error,
    })?;
    let can_stand_in = !replaces || access::take_over(new.as_file(), &path)?;
    new.write_all(bytes)?;
    flush(new.as_file())?;
    let mut beside = new.into_temp_path();
    if !can_stand_in {
        // A new file would lock others out, so the old one is rewritten. Until that is done the copy stays.
        return rewrite(&path, bytes).map_err(|error| {
            beside.disable_cleanup(true);
            let copy = beside.display();
            io::Error::new(
                error.kind(),
                format!("{error}. The file may be damaged. A complete copy is in {copy}"),
            )
        });
    }
    // tempfile's own rename fails on Windows beyond 260 characters of path.
    fs::rename(&beside, &path)?;
    beside.disable_cleanup(true);
    // This makes the new name outlast a power cut. Not every system can, and the file is saved all the same.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}

/// Where the links at `path` lead, even if no file is there yet.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    /// As many as Linux follows.
    const MOST_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..=MOST_LINKS {
        match fs::read_link(&path) {
            Ok(target) => path = path.parent().unwrap_or(Path::new("")).join(target),
            Err(_) => return Ok(path),
        }
    }
    Err(io::Error::other("that is a link that points to itself"))
}

/// False where there is no such file. A rename asks only for the folder's permission, so the file's own is tried here.
fn may_replace(path: &Path) -> io::Result<bool> {
    let Ok(old) = fs::metadata(path) else { return Ok(false) };
    if !old.is_file() {
        return Err(io::Error::other("that is not an ordinary file"));
    }
    if old.permissions().readonly() {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"));
    }
    match File::options().write(true).open(path) {
        Err(error) if error.kind() == ErrorKind::PermissionDenied => {
            Err(io::Error::new(error.kind(), "you have no permission to change that file"))
        }
        // GNOME's network shares open a file for writing only if it is also emptied, or added to.
        Err(error) if error.kind() != ErrorKind::Unsupported => Err(error),
        _ => Ok(true),
    }
}

fn rewrite(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = File::options().write(true).truncate(true).open(path)?;
    file.write_all(bytes)?;
    flush(&file)
}

/// Waits until the file is on the disk, where its file system can tell.
fn flush(file: &File) -> io::Result<()> {
    match file.sync_all() {
        Err(error) if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput) => Ok(()),
        result => result,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_may_have_spaces_umlauts_and_over_260_characters() {
        let top = tempfile::tempdir().unwrap();
        let folder =
            (0..12).fold(top.path().to_owned(), |folder, _| folder.join("Größere Antriebe der Halle 2"));
        fs::create_dir_all(&folder).unwrap();
        let path = folder.join("Lüfter 1.ron");
        [b"old", b"new"].into_iter().for_each(|bytes| write_atomic(&path, bytes).unwrap());
        assert_eq!(crate::files::read_bytes(&path).unwrap(), b"new");
        assert_eq!(fs::read_dir(folder).unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn a_file_keeps_its_mode_and_its_other_names() {
        use std::os::unix::fs::PermissionsExt;
        let folder = tempfile::tempdir().unwrap();
        let [path, other_name] = ["a.ron", "b.ron"].map(|name| folder.path().join(name));
        fs::write(&path, "older").unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o660)).unwrap();
        write_atomic(&path, b"old").unwrap();
        assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o777, 0o660);
        fs::hard_link(&path, &other_name).unwrap();
        write_atomic(&path, b"n").unwrap();
        assert_eq!(fs::read(other_name).unwrap(), b"n");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }

    #[cfg(unix)]
    #[test]
    fn a_link_stays_a_link_even_if_its_file_is_gone() {
        use std::os::unix::fs::symlink;
        let folder = tempfile::tempdir().unwrap();
        let at = |name: &str| folder.path().join(name);
        fs::create_dir(at("inner")).unwrap();
        let links =
            [("first", "inner/second"), ("inner/second", "a.ron"), ("lost", "no/a.ron"), ("loop", "loop")];
        links.iter().for_each(|(link, target)| symlink(target, at(link)).unwrap());
        for bytes in [b"new", b"two"] {
            write_atomic(&at("first"), bytes).unwrap();
            assert_eq!(fs::read(at("inner/a.ron")).unwrap(), bytes);
        }
        assert!(write_atomic(&at("lost"), b"").unwrap_err().to_string().contains("no folder"));
        assert!(write_atomic(&at("loop"), b"").unwrap_err().to_string().contains("link"));
        assert!(links.iter().all(|link| at(link.0).is_symlink()));
    }

    #[test]
    fn a_failed_write_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.ron");
        write_atomic(&path, b"old").unwrap();
        let mut permissions = fs::metadata(&path).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();
        assert!(write_atomic(&path, b"new").unwrap_err().to_string().contains("read-only"));
        assert!(
            write_atomic(&folder.path().join("no/a.ron"), b"").unwrap_err().to_string().contains("folder")
        );
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    /// The child is this test binary, running this test with a variable that makes it save for ever.
    #[test]
    fn a_kill_during_a_save_leaves_the_old_file_or_the_new() {
        const VARIABLE: &str = "PITCHLINE_TEST_SAVE_TO";
        let versions = [vec![b'a'; 1 << 20], vec![b'b'; 3 << 20]];
        if let Some(path) = std::env::var_os(VARIABLE) {
            for version in versions.iter().cycle().take(10_000) {
                write_atomic(path.as_ref(), version).unwrap();
            }
            return;
        }
        for round in 0..8 {
            let folder = tempfile::tempdir().unwrap();
            let path = folder.path().join("design.ron");
            let mut child = std::process::Command::new(std::env::current_exe().unwrap())
                .args([
                    "--exact",
                    "files::writing::tests::a_kill_during_a_save_leaves_the_old_file_or_the_new",
                ])
                .env(VARIABLE, &path)
                .stdout(std::process::Stdio::null())
                .spawn()
                .unwrap();
            while !path.exists() {
                assert_eq!(child.try_wait().unwrap(), None, "the child ended before it saved");
                std::thread::yield_now();
            }
            std::thread::sleep(std::time::Duration::from_micros(round * 1300));
            child.kill().unwrap();
            child.wait().unwrap();
            assert!(versions.contains(&fs::read(&path).unwrap()));
        }
    }
}
