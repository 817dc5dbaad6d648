//! Giving a new file the same access as the one that it replaces.

use std::fs::File;
use std::io;
use std::path::Path;

/// Gives `new` the owner, group, mode and attributes of `old`. Where it cannot stand in for `old`, it is closed to
/// all others, and the answer is false.
#[cfg(unix)]
pub fn take_over(new: &File, old: &Path) -> io::Result<bool> {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};

    use xattr::FileExt;

    /// Where Linux keeps a file's access control list.
    const ACL: &str = "system.posix_acl_access";

    let was = old.metadata()?;
    // Only an administrator may give a file away, and some file systems keep none of this. What came of it is read back.
    let _ = fchown(new, Some(was.uid()), Some(was.gid())).or_else(|_| fchown(new, None, Some(was.gid())));
    // A new file starts with its folder's default list, which may name people whom the old file does not.
    let _ = new.remove_xattr(ACL);
    let _ = new.set_permissions(was.permissions());
    for name in xattr::list(old).into_iter().flatten() {
        let _ = xattr::get(old, &name).and_then(|value| new.set_xattr(&name, &value.unwrap_or_default()));
    }
    let is = new.metadata()?;
    let is_alike = (is.uid(), is.gid(), is.mode(), 1) == (was.uid(), was.gid(), was.mode(), was.nlink())
        && new.get_xattr(ACL).ok().flatten() == xattr::get(old, ACL).ok().flatten();
    if !is_alike {
        let _ = new.set_permissions(PermissionsExt::from_mode(0o600));
    }
    Ok(is_alike)
}

/// Here a new file takes its folder's rights, which on a shared drive are nearly always the old file's too.
#[cfg(not(unix))]
pub fn take_over(_: &File, _: &Path) -> io::Result<bool> {
    Ok(true)
}
