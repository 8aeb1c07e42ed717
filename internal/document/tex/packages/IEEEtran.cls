% Sections are I, I-A and I-A1.
\def\thesection{\Roman{section}}
\def\thesubsection{\thesection-\Alph{subsection}}
\def\thesubsubsection{\thesubsection\arabic{subsubsection}}
