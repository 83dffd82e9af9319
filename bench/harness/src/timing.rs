use std::{hint::black_box, time::Instant};

use anyhow::Result;

/// The seconds that `work` takes, and its result, which is not dropped on the clock.
pub fn time<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = black_box(work());
    (start.elapsed().as_secs_f64(), result)
}

/// Each contender's least measurement. They take turns, so that a slow spell of the machine falls
/// on all alike.
pub fn best_interleaved<Contender, Measurement: PartialOrd>(
    rounds: u32,
    contenders: &[Contender],
    mut measure: impl FnMut(&Contender) -> Result<Measurement>,
) -> Result<Vec<Measurement>> {
    let mut best = contenders.iter().map(&mut measure).collect::<Result<Vec<_>>>()?;
    for _ in 1..rounds {
        for (contender, best) in contenders.iter().zip(&mut best) {
            let measurement = measure(contender)?;
            if measurement < *best {
                *best = measurement;
            }
        }
    }
    Ok(best)
}
