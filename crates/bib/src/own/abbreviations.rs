//! The names that a `.bib` file may use without defining them.

use super::people::NameForm;
use super::style::{Family, OwnStyle};

/// A style that abbreviates first names does so with months and journals too.
pub(super) fn of(style: OwnStyle) -> impl Iterator<Item = (&'static str, &'static str)> {
    let is_short = style.names == NameForm::Initials;
    let journal_column = if style.family == Family::Ieee { 2 } else { usize::from(is_short) };
    let months = MONTHS.iter().map(move |(name, forms)| (*name, forms[usize::from(is_short)]));
    months.chain(JOURNALS.iter().map(move |(name, forms)| (*name, forms[journal_column])))
}

const MONTHS: [(&str, [&str; 2]); 12] = [
    ("jan", ["January", "Jan."]),
    ("feb", ["February", "Feb."]),
    ("mar", ["March", "Mar."]),
    ("apr", ["April", "Apr."]),
    ("may", ["May", "May"]),
    ("jun", ["June", "June"]),
    ("jul", ["July", "July"]),
    ("aug", ["August", "Aug."]),
    ("sep", ["September", "Sept."]),
    ("oct", ["October", "Oct."]),
    ("nov", ["November", "Nov."]),
    ("dec", ["December", "Dec."]),
];

/// Each journal in full, abbreviated, and as `ieeetr` names it.
#[rustfmt::skip]
const JOURNALS: [(&str, [&str; 3]); 20] = [
    ("acmcs", ["ACM Computing Surveys", "ACM Comput. Surv.", "ACM Computing Surveys"]),
    ("acta", ["Acta Informatica", "Acta Inf.", "Acta Informatica"]),
    ("cacm", ["Communications of the ACM", "Commun. ACM", "Communications ACM"]),
    ("ibmjrd", ["IBM Journal of Research and Development",
        "IBM J. Res. Dev.", "IBM J. Research and Development"]),
    ("ibmsj", ["IBM Systems Journal", "IBM Syst.~J.", "IBM Systems~J."]),
    ("ieeese", ["IEEE Transactions on Software Engineering",
        "IEEE Trans. Softw. Eng.", "IEEE Trans. Software Engineering"]),
    ("ieeetc", ["IEEE Transactions on Computers", "IEEE Trans. Comput.", "IEEE Trans. Computers"]),
    ("ieeetcad", ["IEEE Transactions on Computer-Aided Design of Integrated Circuits",
        "IEEE Trans. Comput.-Aided Design Integrated Circuits", "IEEE Trans. Computer-Aided Design"]),
    ("ipl", ["Information Processing Letters", "Inf. Process. Lett.", "Information Processing Letters"]),
    ("jacm", ["Journal of the ACM", "J.~ACM", "J.~ACM"]),
    ("jcss", ["Journal of Computer and System Sciences",
        "J.~Comput. Syst. Sci.", "J.~Computer and System Sciences"]),
    ("scp", ["Science of Computer Programming",
        "Sci. Comput. Programming", "Science of Computer Programming"]),
    ("sicomp", ["SIAM Journal on Computing", "SIAM J. Comput.", "SIAM J. Computing"]),
    ("tocs", ["ACM Transactions on Computer Systems",
        "ACM Trans. Comput. Syst.", "ACM Trans. Computer Systems"]),
    ("tods", ["ACM Transactions on Database Systems",
        "ACM Trans. Database Syst.", "ACM Trans. Database Systems"]),
    ("tog", ["ACM Transactions on Graphics", "ACM Trans. Gr.", "ACM Trans. Graphics"]),
    ("toms", ["ACM Transactions on Mathematical Software",
        "ACM Trans. Math. Softw.", "ACM Trans. Mathematical Software"]),
    ("toois", ["ACM Transactions on Office Information Systems",
        "ACM Trans. Office Inf. Syst.", "ACM Trans. Office Information Systems"]),
    ("toplas", ["ACM Transactions on Programming Languages and Systems",
        "ACM Trans. Prog. Lang. Syst.", "ACM Trans. Programming Languages and Systems"]),
    ("tcs", ["Theoretical Computer Science", "Theoretical Comput. Sci.", "Theoretical Computer Science"]),
];
