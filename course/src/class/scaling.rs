//! Marks out of other points than the lesson's.

use super::feedback::rounded;
use super::row::Row;

/// Marks have two decimals.
const SMALLEST_STEP: f64 = 0.01;

impl Row {
    /// Makes full marks worth `points`, and every part of the grade its share of that.
    pub fn scale_to(&mut self, points: f64) {
        let grade = &mut self.grade;
        if points == grade.max_score || grade.max_score <= 0.0 {
            return;
        }
        let factor = points / grade.max_score;
        grade.score = if grade.score >= grade.max_score {
            points
        } else {
            // Rounding must not give full marks to work that lacks them.
            rounded((grade.score * factor).min(points - SMALLEST_STEP))
        };
        grade.max_score = points;
        for item in grade.goals.iter_mut().flat_map(|goal| &mut goal.items) {
            item.score *= factor;
            item.max_score *= factor;
        }
        for penalty in &mut grade.penalties {
            penalty.points = rounded(penalty.points * factor);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::class::identity::Identity;
    use crate::class::row::{Outcome, Row};
    use crate::grading::Penalty;
    use crate::lesson::Lesson;

    fn out_of_100(score: f64) -> Row {
        let lesson = Lesson { points: 100.0, ..Lesson::default() };
        let mut row = Row::ungraded(&lesson, Identity::default(), Outcome::Graded);
        row.grade.score = score;
        row
    }

    #[test]
    fn only_full_marks_become_full_marks() {
        for (score, points, scaled) in
            [(100.0, 7.0, 7.0), (66.67, 3.0, 2.0), (99.9, 1.0, 0.99), (0.0, 0.01, 0.0), (62.5, 15.0, 9.38)]
        {
            let mut row = out_of_100(score);
            row.scale_to(points);
            assert_eq!((row.grade.score, row.grade.max_score), (scaled, points));
        }
    }

    #[test]
    fn a_penalty_is_scaled_too() {
        let mut row = out_of_100(85.0);
        row.grade.penalties.push(Penalty { name: "Leaks".into(), detail: String::new(), points: 15.0 });
        row.scale_to(20.0);
        assert_eq!((row.grade.score, row.summary()), (17.0, "Leaks (-3)".into()));
    }
}
