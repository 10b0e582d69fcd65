//! Random draws on the command line: `--seed` and `--count`, once for every subject.

use std::fmt::Display;
use std::io::Write;

use notation::figure::check_count;
use notation::{Figure, ToLatex, latex};
use rand::Rng;
use serde::Serialize;

use super::list::{CHUNK_BYTES, MAX_GATHERED};
use crate::{Error, Format, Host, Report, Result};

/// The options of every `sample` command. Add them with `#[command(flatten)]`.
#[derive(Clone, Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct SampleArgs {
    /// The same seed gives the same draws
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// How many to draw
    #[arg(long, value_name = "COUNT", default_value_t = 1)]
    count: u64,
}

impl Host {
    /// Writes draws as a listing is written: a line for each as text or JSON, or all in one formula, or in the
    /// picture that `figure` makes of them.
    pub fn sample<T: Display + Serialize + ToLatex, E: Into<Error>, F: Into<Error>>(
        &mut self,
        args: &SampleArgs,
        mut draw: impl FnMut(&mut dyn Rng) -> Result<T, E>,
        figure: impl FnOnce(&[T]) -> Result<Figure, F>,
    ) -> Result<()> {
        let mut rng = jobs::random::seeded(args.seed);
        let draws = (0..args.count).map(|_| draw(&mut rng).map_err(Into::into));
        let offered = [Format::TEXT, Format::JSON, Format::LATEX, Format::SVG, Format::TIKZ];
        let format = self.choose(&offered, Format::TEXT)?;
        if format != Format::TEXT && format != Format::JSON {
            check_count("draws", usize::try_from(args.count).unwrap_or(usize::MAX), MAX_GATHERED)?;
            // Each draw may be large, so their size is bounded as they come.
            let mut bytes = 0;
            let bounded = |drawn: Result<T>| {
                let drawn = drawn?;
                bytes += drawn.to_string().len();
                Ok(check_count("characters", bytes, 1 << 22).map(|()| drawn)?)
            };
            let drawn = draws.map(bounded).collect::<Result<Vec<_>>>()?;
            return self.emit(Report::empty().latex(|| latex::sequence(&drawn)).figure(|| figure(&drawn)));
        }
        self.capture.iter_mut().for_each(|capture| capture.listed = true);
        self.control.begin("draws", Some(args.count));
        let mut chunk = Vec::new();
        for drawn in draws {
            match format {
                Format::JSON => serde_json::to_writer(&mut chunk, &drawn?)?,
                _ => write!(chunk, "{}", drawn?)?,
            }
            chunk.push(b'\n');
            self.control.advance(1);
            if chunk.len() >= CHUNK_BYTES {
                self.write(chunk.drain(..))?;
            }
        }
        self.write(chunk)
    }
}
