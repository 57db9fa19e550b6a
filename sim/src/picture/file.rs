//! Pictures as PNG files.

use std::{fs, io, path::Path};

use super::Picture;

/// A damaged header must not make the reader ask for gigabytes.
const MAX_SIDE: u32 = 4096;

impl Picture {
    /// Decodes a PNG of any colour type. Transparent pixels are laid over black.
    ///
    /// # Errors
    ///
    /// If the bytes are not a PNG of at most 4096 pixels a side.
    pub fn from_png(bytes: &[u8]) -> io::Result<Self> {
        let mut decoder = png::Decoder::new(io::Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info().map_err(invalid)?;
        let (width, height) = reader.info().size();
        if width > MAX_SIDE || height > MAX_SIDE {
            return Err(invalid(format!(
                "{width}x{height} is too large for a display"
            )));
        }
        let mut buffer = vec![0; reader.output_buffer_size().unwrap_or(0)];
        let frame = reader.next_frame(&mut buffer).map_err(invalid)?;
        let samples = buffer[..frame.buffer_size()].chunks_exact(frame.color_type.samples());
        let pixels = samples.map(|samples| {
            let (color, alpha) = match *samples {
                [grey] => ([grey; 3], 255),
                [grey, alpha] => ([grey; 3], alpha),
                [r, g, b] => ([r, g, b], 255),
                [r, g, b, alpha, ..] => ([r, g, b], alpha),
                [] => ([0; 3], 0),
            };
            color.map(|level| (u16::from(level) * u16::from(alpha) / 255) as u8)
        });
        Ok(Self::from_pixels(
            frame.width,
            frame.height,
            pixels.collect(),
        ))
    }

    /// Encodes the picture as an RGB PNG.
    ///
    /// # Errors
    ///
    /// If the picture has no pixels.
    pub fn to_png(&self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.width, self.height);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(self.pixels.as_flattened())?;
        writer.finish()?;
        Ok(bytes)
    }

    /// Reads a PNG file.
    ///
    /// # Errors
    ///
    /// As [`from_png`](Self::from_png), or if the file cannot be read. The
    /// message names the file.
    pub fn load_png(path: impl AsRef<Path>) -> io::Result<Self> {
        let path = path.as_ref();
        let picture = fs::read(path).and_then(|bytes| Self::from_png(&bytes));
        picture.map_err(|error| in_file(path, &error))
    }

    /// Writes a PNG file.
    ///
    /// # Errors
    ///
    /// As [`to_png`](Self::to_png), or if the file cannot be written. The
    /// message names the file.
    pub fn save_png(&self, path: impl AsRef<Path>) -> io::Result<()> {
        let path = path.as_ref();
        let written = self.to_png().and_then(|bytes| fs::write(path, bytes));
        written.map_err(|error| in_file(path, &error))
    }
}

fn invalid(cause: impl ToString) -> io::Error {
    let message = format!("not a usable PNG: {}", cause.to_string());
    io::Error::new(io::ErrorKind::InvalidData, message)
}

pub(crate) fn in_file(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}
