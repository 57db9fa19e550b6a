//! Checking a picture against a stored one.

use std::{env, fs, io, path::Path};

use super::{Depth, Picture, in_file};

const UPDATE: &str = "SSD13XX_UPDATE_SNAPSHOTS";

impl Picture {
    /// Asserts that the picture is exactly the PNG that is stored at `path`.
    ///
    /// If the environment variable `SSD13XX_UPDATE_SNAPSHOTS` is `1`, a picture
    /// that is new or differs is stored instead.
    ///
    /// # Panics
    ///
    /// If the pictures differ, or the stored one cannot be read. For `name.png`,
    /// it first writes `name.diff.png`, with the stored picture, this one and
    /// their differences side by side. The next check that passes removes that.
    #[track_caller]
    pub fn assert_snapshot(&self, path: impl AsRef<Path>) {
        if let Err(error) = self.check_snapshot(path.as_ref()) {
            panic!("{error}");
        }
    }

    fn check_snapshot(&self, path: &Path) -> io::Result<()> {
        let diff_path = path.with_extension("diff.png");
        let difference = Self::load_png(path).map(|stored| self.difference(&stored, Depth::Exact));
        let problem = match difference {
            Ok(None) => None,
            _ if env::var_os(UPDATE).is_some_and(|value| value == "1") => {
                let folder = path.parent().unwrap_or(Path::new(""));
                fs::create_dir_all(folder).map_err(|error| in_file(folder, &error))?;
                self.save_png(path)?;
                None
            }
            Ok(Some(difference)) => {
                let saved = match difference.to_picture().save_png(&diff_path) {
                    Ok(()) => format!("See {}: stored, actual, differences.", diff_path.display()),
                    Err(error) => format!("The differences could not be saved: {error}"),
                };
                Some(format!("{}: {difference}\n{saved}", path.display()))
            }
            Err(error) => Some(format!("{error}\n{self:?}")),
        };
        if let Some(problem) = problem {
            let advice =
                format!("If this picture is right, run again with {UPDATE}=1 to store it.");
            return Err(io::Error::other(format!(
                "{}\n{advice}",
                problem.trim_end()
            )));
        }
        // Usually there is none.
        let _ = fs::remove_file(diff_path);
        Ok(())
    }
}
