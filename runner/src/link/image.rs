//! The first content of a program's variables, as data segments that leave out the zeroes between them.

use std::borrow::Cow;
use std::ops::Range;

use super::zeroes::LEAST_HOLE;

/// Engines accept 100,000, and each takes time when a program is loaded.
const MOST_SEGMENTS: usize = 50_000;

/// Bytes by their addresses. Later ones replace earlier ones, and all the rest is zero.
#[derive(Default)]
pub(super) struct Image<'a>(Vec<(u32, Cow<'a, [u8]>)>);

impl<'a> Image<'a> {
    pub(super) fn write(&mut self, address: u32, bytes: impl Into<Cow<'a, [u8]>>) {
        let bytes = bytes.into();
        if !bytes.is_empty() {
            self.0.push((address, bytes));
        }
    }

    /// Each with its address.
    pub(super) fn segments(&self) -> Vec<(u32, Vec<u8>)> {
        let mut spans =
            Vec::from_iter(self.0.iter().map(|(start, bytes)| *start..start + bytes.len() as u32));
        spans.sort_by_key(|span| span.start);
        let mut least_gap = LEAST_HOLE as u32;
        spans = joined(spans, least_gap);
        while spans.len() > MOST_SEGMENTS {
            least_gap *= 2;
            spans = joined(spans, least_gap);
        }
        let mut segments = Vec::from_iter(spans.iter().map(|span| (span.start, vec![0; span.len()])));
        for (address, bytes) in &self.0 {
            let (start, content) = &mut segments[spans.partition_point(|span| span.end <= *address)];
            content[(address - *start) as usize..][..bytes.len()].copy_from_slice(bytes);
        }
        segments
    }
}

fn joined(sorted: Vec<Range<u32>>, least_gap: u32) -> Vec<Range<u32>> {
    let mut spans: Vec<Range<u32>> = Vec::new();
    for span in sorted {
        match spans.last_mut() {
            Some(last) if span.start.saturating_sub(last.end) < least_gap => {
                last.end = last.end.max(span.end)
            }
            _ => spans.push(span),
        }
    }
    spans
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn near_bytes_share_a_segment_and_later_ones_win() {
        let mut image = Image::default();
        image.write(1 << 20, vec![9]);
        image.write(10, vec![1, 2]);
        image.write(14, vec![5]);
        image.write(11, vec![3, 4]);
        assert_eq!(image.segments(), [(10, vec![1, 3, 4, 0, 5]), (1 << 20, vec![9])]);
    }

    #[test]
    fn the_smallest_gaps_are_filled_when_there_are_too_many_segments() {
        let mut image = Image::default();
        for index in 0..MOST_SEGMENTS as u32 {
            image.write(index * 2000, vec![1]);
            image.write(index * 2000 + 300, vec![2]);
        }
        let sizes = Vec::from_iter(image.segments().iter().map(|(_, content)| content.len()));
        assert_eq!(sizes, vec![301; MOST_SEGMENTS]);
    }
}
