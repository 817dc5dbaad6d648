//! Reading text as people save it, and writing files whole or not at all.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub const MAX_FILE_BYTES: u64 = 4 * 1024 * 1024;

/// Reads no more than [`MAX_FILE_BYTES`], whatever the file's size.
pub fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let mut bytes = Vec::new();
    let announced = file.metadata()?.len();
    if announced > MAX_FILE_BYTES
        || file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_FILE_BYTES
    {
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, "the file is over the limit of 4 MB"));
    }
    Ok(bytes)
}

pub fn read_text(path: &Path) -> io::Result<String> {
    Ok(decode(&read_bytes(path)?))
}

/// UTF-8 or UTF-16, with or without a byte-order mark, else Windows-1252. Lines end in LF.
pub fn decode(bytes: &[u8]) -> String {
    let zeros = |first| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let guess: &Encoding = if zeros(1) * 4 > bytes.len() {
        UTF_16LE
    } else if zeros(0) * 4 > bytes.len() {
        UTF_16BE
    } else if str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    };
    // `decode` lets a byte-order mark overrule the guess.
    let text = guess.decode(bytes).0;
    text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').replace("\r\n", "\n").replace('\r', "\n")
}

/// Writes beside `path` and then renames, so that a failure or a kill leaves the old file whole.
pub fn write_atomic(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Renaming over a link would cut it; write where it points.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let old = fs::metadata(&path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return Err(io::Error::other("that is not an ordinary file"));
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    if !folder.is_dir() {
        let message = format!("there is no folder {}", folder.display());
        return Err(io::Error::new(io::ErrorKind::NotFound, message));
    }
    // Created as any file is, so that it has the user's usual permissions.
    let mut file =
        tempfile::Builder::new().prefix(".pitchline-").make_in(folder, |at| File::create_new(at))?;
    file.as_file_mut().write_all(bytes)?;
    if let Some(old) = old {
        // Some file systems keep no permissions; that is no reason to lose the save.
        let _ = file.as_file().set_permissions(old.permissions());
    }
    file.as_file().sync_all()?;
    file.persist(&path).map_err(|failure| failure.error)?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_usual_encoding_gives_the_same_text() {
        let text = "Größe: 8 mm\r\n";
        let le: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let be: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [
            text.as_bytes().to_vec(),
            [b"\xef\xbb\xbf", text.as_bytes()].concat(),
            [b"\xff\xfe", &le[..]].concat(),
            [b"\xfe\xff", &be[..]].concat(),
            le,
            be,
            b"Gr\xf6\xdfe: 8 mm\r\n".to_vec(),
        ] {
            assert_eq!(decode(&bytes), "Größe: 8 mm\n");
        }
    }

    #[test]
    fn an_oversized_file_is_refused() {
        let file = tempfile::NamedTempFile::new().unwrap();
        file.as_file().set_len(MAX_FILE_BYTES + 1).unwrap();
        assert_eq!(read_text(file.path()).unwrap_err().kind(), io::ErrorKind::FileTooLarge);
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
                .args(["--exact", "files::tests::a_kill_during_a_save_leaves_the_old_file_or_the_new"])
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
