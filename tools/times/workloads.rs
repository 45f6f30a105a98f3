//! The timed documents, each for TeX and, where it can be, for Typst.

pub struct Workload {
    pub name: &'static str,
    pub tex: String,
    pub typst: Option<String>,
    /// texpara's `--format`.
    pub format: &'static str,
    /// How often pdfLaTeX must run to settle the references.
    pub runs: usize,
}

/// The page, type and lines of LaTeX's `article`.
const TYPST_ARTICLE: &str = r#"#set page(paper: "us-letter", numbering: "1", margin: (x: 134pt, y: 122pt))
#set text(font: "New Computer Modern", size: 9.96pt, hyphenate: true, top-edge: 0.7em, bottom-edge: -0.3em)
#set par(justify: true, leading: 0.2em, spacing: 0.2em, first-line-indent: 1.5em)
#set heading(numbering: "1.1")
"#;

const SECTIONS: usize = 200;

/// A section of the handbook. Each `¶` is a sentence, `§` its number, and `¤` the number of another.
const TEX_SECTION: &str = r"\section{Part §}\label{p§}
¶ \emph{¶} ¶\footnote{¶} Compare section~\ref{p¤}.
\begin{itemize} \item ¶ \item ¶
  \begin{enumerate} \item ¶ \item ¶ \item ¶ \end{enumerate}
\item ¶ \end{itemize}
¶

\begin{quote} ¶ \end{quote}

\begin{note} ¶ \end{note}

\begin{description} \item[One] ¶ \item[Two] ¶ \end{description}

¶ \textbf{¶}";

const TYPST_SECTION: &str = "= Part § <p§>
¶ #emph[¶] ¶#footnote[¶] Compare @p¤.
- ¶\n- ¶\n  + ¶\n  + ¶\n  + ¶\n- ¶
¶

#quote(block: true)[¶]

#block[*Note §* #emph[¶]]

/ One: ¶\n/ Two: ¶

¶ #strong[¶]";

/// Eratosthenes' sieve, which marks numbers by defining names, and then a list that is reversed again and again.
const MACROS: &str = r"\catcode`\{=1 \catcode`\}=2 \catcode`\#=6
\def\drop#1{} \def\keep#1{#1}
\def\when#1{\ifnum#1\relax \expandafter\keep \else \expandafter\drop \fi}
\def\again#1#2{\expandafter#1\expandafter{\number\numexpr#2\relax}}
\def\cross#1#2{\when{#1<20001}{\expandafter\def\csname #1\endcsname{}\again\cross{#1+#2}{#2}}}
\def\primes#1{\when{#1<20001}{\unless\ifcsname #1\endcsname \advance\count1 by 1 \cross{#1}{#1}\fi \again\primes{#1+1}}}
\def\flip#1;#2|#3{\ifx|#2|\expandafter\done \else \expandafter\more \fi {#2}{#1;#3}}
\def\done#1#2{#2} \def\more#1{\flip#1|}
\def\flips#1{\when{#1>0}{\edef\months{\expandafter\flip\months|{}}\again\flips{#1-1}}}
\primes{2}
\def\months{January;February;March;April;May;June;July;August;September;October;November;December;}
\flips{15001}
\message{\the\count1: \months}
\end
";

pub fn all(paragraphs: &[String]) -> [Workload; 5] {
    let middling = paragraphs.iter().filter(|paragraph| (500..700).contains(&paragraph.len()));
    let page: Vec<String> = middling.take(4).cloned().collect();
    [
        book("one page", &page),
        Workload { format: "pdflatex", typst: None, ..book("one page, in the installed LaTeX", &page) },
        book("a novel", paragraphs),
        handbook(paragraphs),
        Workload { name: "macros", tex: MACROS.into(), typst: None, format: "none", runs: 1 },
    ]
}

fn book(name: &'static str, paragraphs: &[String]) -> Workload {
    let written = |[before, after]: [&str; 2]| {
        let block = |text: &String| match text.starts_with("CHAPTER ") && text.len() < 90 {
            true => format!("{before}{text}{after}\n\n"),
            false => format!("{text}\n\n"),
        };
        paragraphs.iter().map(block).collect::<String>()
    };
    article(name, &written(["\\section{", "}"]), &written(["= ", ""]), 1)
}

pub fn handbook(paragraphs: &[String]) -> Workload {
    let sentences = paragraphs.iter().flat_map(|paragraph| paragraph.split_inclusive(". ")).map(str::trim);
    let sentences = sentences.filter(|sentence| (60..240).contains(&sentence.len())).cycle();
    let written = |contents: &str, section: &str| {
        let (mut text, mut sentences) = (format!("{contents}\n\n"), sentences.clone());
        for number in 0..SECTIONS {
            let section = section
                .replace('§', &number.to_string())
                .replace('¤', &((number + 7) % SECTIONS).to_string());
            let mut parts = section.split('¶');
            text.extend(parts.next());
            text.extend(parts.flat_map(|part| [sentences.next().unwrap_or_default(), part]));
            text += "\n\n";
        }
        text
    };
    let tex = written("\\newtheorem{note}{Note}\\tableofcontents", TEX_SECTION);
    article("a handbook", &tex, &written("#outline()", TYPST_SECTION), 3)
}

fn article(name: &'static str, tex: &str, typst: &str, runs: usize) -> Workload {
    let tex = format!("\\documentclass{{article}}\n\\begin{{document}}\n{tex}\\end{{document}}\n");
    Workload { name, tex, typst: Some(format!("{TYPST_ARTICLE}\n{typst}")), format: "latex", runs }
}
