"""What is compared with what. Every process that the program computes is here, checked or not."""

from dataclasses import dataclass

from .reference import Reference, read_case, read_structure_functions

PAPER, NLOJET, HOPPET = "the paper's program", "NLOJet++", "HOPPET"
MCFM = "MCFM"
QUADRATURE = "a quadrature"  # written for this project, and so no outside check


@dataclass(frozen=True)
class Case:
    name: str
    program: str
    points: float  # of each of its runs
    reference: Reference
    about: str


def case(name: str, program: str, points: float, about: str) -> Case:
    return Case(name, program, points, read_case(name), about)


@dataclass(frozen=True)
class Process:
    name: str
    cases: tuple[Case, ...] = ()
    instead: str = ""  # what stands in for another program, where there is none

    @property
    def checked(self) -> bool:
        return any(case.program != QUADRATURE for case in self.cases)


@dataclass(frozen=True)
class Part:
    """Numbers without a statistical error, which a test compares."""

    name: str
    program: str
    tests: str  # a pattern of CTest's names, or for SHOWERS a check of showers.py


HEAVY_TAILS = "No second program has confirmed its numbers, and its weights have heavy tails."
SMALL_CONE = "The table lacks terms of order R², which are up to 0.5% without polarisation."
PAPERS_SETUP = "The paper's HERA set-up, with cone and kt jets and the transverse thrust."

PROCESSES = (
    Process(
        "dijets in hadron collisions",
        (
            case(
                "pp-dijets",
                NLOJET,
                1.5e8,
                "Jet pT and dijet mass at 13 TeV. The paper's program confirms the table.",
            ),
            case(
                "pp-jet-scale",
                NLOJET,
                1e8,
                "Jets at 7 TeV, each at a multiple of its own pT as the scale. The numbers are from "
                "fastNLO's test tables, which store no errors: theirs are assumed. Our LO is lower in "
                "every bin, most at the lowest scale, by more than our own error. The cause is not known.",
            ),
        ),
    ),
    Process(
        "three jets in hadron collisions",
        (
            case(
                "pp-3jets",
                NLOJET,
                1.5e8,
                "The rate at 13 TeV. NLOJet++ ran with corrections to the one-loop terms in which it "
                f"disagreed with MadLoop and OpenLoops. {HEAVY_TAILS}",
            ),
        ),
    ),
    Process(
        "dijets in photoproduction",
        (
            case(
                "gamma-p-direct",
                NLOJET,
                4e7,
                "A pointlike photon in MS-bar. A complex conjugation that NLOJet++'s one-loop amplitude "
                "lacks was restored. The paper's program confirms the table.",
            ),
            case("paper-pointlike", PAPER, 1.2e8, f"The pointlike photon. {PAPERS_SETUP}"),
            case("paper-hadronic", PAPER, 1.5e8, f"The hadronic photon. {PAPERS_SETUP}"),
        ),
    ),
    Process(
        "inclusive DIS",
        (
            Case(
                "dis-structure",
                HOPPET,
                1e7,
                read_structure_functions(),
                "Ranges of Q² and y that isolate F₂, FL and F₃, from HOPPET's structure functions.",
            ),
            case("dis-inclusive", HOPPET, 5e7, "Q² and x at HERA, with photon exchange."),
            case("dis-inclusive-scales", HOPPET, 5e7, "The same with μR = 2Q and μF = Q/2."),
            case("dis-z", HOPPET, 5e7, "High Q², with photon and Z exchange."),
            case("dis-cc-electron", HOPPET, 5e7, "W exchange with an electron."),
            case("dis-cc-positron", HOPPET, 5e7, "The same with a positron."),
        ),
    ),
    Process(
        "one to three jets in DIS",
        (
            case(
                "dis-nnlo-jets",
                "disorder",
                1e8,
                "Jets in the laboratory at the EIC. At NNLO they test the projection to Born.",
            ),
            case("dis-dijets", NLOJET, 4e7, "Jet pT in the Breit frame."),
            case(
                "dis-lepton-jet",
                NLOJET,
                4e7,
                "The azimuth between the lepton and the leading jet, with ZEUS's cuts.",
            ),
            case(
                "dis-3jets",
                NLOJET,
                1e8,
                "Three jets in the Breit frame. NLOJet++ omits the photon on a closed quark loop, estimated "
                f"below 0.1%. {HEAVY_TAILS}",
            ),
        ),
    ),
    Process(
        "three and four jets in e⁺e⁻",
        (
            case("ee-3jets", NLOJET, 6e7, "Thrust, C and three-jet rates."),
            case("ee-4jets", NLOJET, 6e7, "Four-jet rates."),
            case(
                "ee-eec",
                "Dixon et al.",
                6e7,
                "The EEC and the mean of C, whose Borns are singular, against arXiv:1801.03219.",
            ),
        ),
    ),
    Process(
        "W and Z with up to two jets",
        (
            case("dy-z", MCFM, 2e7, "Rapidity, mass and lepton angle at the Z peak."),
            case("dy-w", MCFM, 2e7, "W⁺, with the measured CKM matrix."),
            case("z-asymmetry", MCFM, 1.5e7, "Forward and backward leptons below and above the peak."),
            case("z-jet", MCFM, 4e7, "Spectra of the jet and of the harder lepton."),
            case("w-jet", MCFM, 4e7, "Spectra of the jet, the lepton and the neutrino."),
            case("z-2jets", MCFM, 1.5e7, "Spectra of the jets, from one run of MCFM."),
            case("w-2jets", MCFM, 5e6, "The second jet's pT. MCFM's NLO has an error of 5%."),
        ),
    ),
    Process(
        "isolated photons with up to one jet at NLO and two at LO",
        (
            case(
                "photon-jet",
                MCFM,
                2e7,
                "A smooth cone. A constant that the loop of MCFM 7.0.1 lacks was restored, as 10.3 has it.",
            ),
            case("diphoton", MCFM, 2e7, "Without the box of two gluons."),
            case("diphoton-jet", MCFM, 5e6, "The jet's pT."),
            case("photon-2jets", MCFM, 3e6, "At LO, which is all that MCFM 7.0.1 has."),
        ),
    ),
    Process(
        "W and Z with three or four jets, a photon with two at NLO or in photoproduction, and jets in "
        "charged-current DIS",
        instead="the [trees](recursion.md) and [loops](loops.md#checks) at single points, and the self-tests",
    ),
    Process(
        "polarised DIS",
        (
            case("spin-dis", "yadism", 3e7, "Δσ in Q² and x at the EIC, from g₁."),
            case("spin-dis-scales", QUADRATURE, 3e7, "The same with μR = 2Q and μF = Q/2."),
        ),
    ),
    Process(
        "jets in polarised hadron collisions",
        (
            case("spin-pp-jets", QUADRATURE, 5e6, "Δσ at 510 GeV, at LO."),
            *(
                case(f"spin-pp-nlo-{state}", "FeynFacet", 4e7, f"Narrow jets from {words}. {SMALL_CONE}")
                for state, words in (("gg", "two gluons"), ("ug", "u and a gluon"), ("ud", "u and d"))
            ),
        ),
    ),
    Process(
        "jets in polarised photoproduction",
        (case("spin-gamma-p", QUADRATURE, 5e6, "Δσ of a pointlike photon, at LO."),),
        "a quadrature at LO, below. At NLO, [the checks of its parts](spin.md#checks)",
    ),
    Process(
        "polarised beams with a W, a Z, photons or more jets",
        instead="[the checks of their parts](spin.md#checks)",
    ),
    Process(
        "photon-photon collisions",
        (case("two-ions", QUADRATURE, 2e7, "Dijets from the pointlike photons of two lead ions."),),
        "a quadrature at LO, below. At NLO, and for hadronic photons, only the self-tests",
    ),
    Process(
        "targets at rest",
        (case("fixed-target", QUADRATURE, 2e7, "Jet pT from the LHC's beam on a proton."),),
        "a quadrature at LO, below",
    ),
    Process(
        "neutrons and nuclei",
        (case("neutron", QUADRATURE, 2e7, "Inclusive DIS at large x, from a proton's set."),),
        "a quadrature at LO, below",
    ),
    Process(
        "photoproduction with a proton's or an ion's photons",
        (
            case(
                "photonuclear",
                QUADRATURE,
                4e6,
                "Both directions of Pb-Pb with a form factor and the class 0nXn, with the published flux of "
                "arXiv:2404.09731.",
            ),
        ),
        "a quadrature at LO, below, and [the fluxes against other programs'](nuclei.md#checks)",
    ),
    Process(
        "inclusive diffractive DIS",
        (
            case(
                "diffractive-dis",
                "H1's routines",
                4e6,
                "β at NLO, from the flux and the structure functions of H1's fit B. The bundled set is about "
                "1% above H1's table.",
            ),
        ),
    ),
    Process(
        "diffractive jets",
        instead="a test against a sum of slices, and [H1's data](measurements.md#nuclei-and-diffraction)",
    ),
    Process(
        "jet substructure, and event shapes in DIS",
        instead="[analytic results at LO](analysis.md), the variables against FastJet, and the self-tests",
    ),
    Process("two jets in e⁺e⁻", instead="a test of the total rate against the Born times 1 + αs/π"),
    Process(
        "jets with a Z exchanged, in DIS and e⁺e⁻", instead="the inclusive rates with a Z, and the self-tests"
    ),
    Process(
        "three or more jets in photoproduction",
        instead="most of the amplitudes [at single points](loops.md#checks), and the self-tests",
    ),
    Process(
        "four or more jets in hadron collisions and DIS, and five or more in e⁺e⁻",
        instead="trees of up to seven partons and some of the loops [at single points](loops.md#checks), the "
        "self-tests, and [four jets with other parameters](performance.md#four-jets)",
    ),
)

PARTS = (
    Part(
        "Trees and colour correlations", "MadGraph5_aMC@NLO, OpenLoops", "closed_values|recursion_reference"
    ),
    Part("[One-loop amplitudes](loops.md#checks)", "MadLoop, OpenLoops", "loop_reference|loop_six_legs"),
    Part("[Jet algorithms](analysis.md), but for `cone`", "FastJet, SISCone", "clustering"),
    Part("[Constituents and axes](analysis.md#inside-a-jet)", "FastJet", "inside_jets"),
    Part("[PDFs and αs](beams.md) of real sets", "LHAPDF", "lhapdf_reference"),
    Part("[Fluxes of nuclei](nuclei.md#checks) and of the pomeron", "STARlight, H1's routines", "nuclei"),
)

SHOWER_DISAGREES, SHOWER_NOT_RUN = 3, 77  # the exit statuses of showers.py

SHOWERS = (
    Part(
        "Z + jet, dijets in DIS and three jets in e⁺e⁻ before the shower, with αs = 0.015",
        "NLO, within 0.5% and three errors of about 0.3%",
        "small-coupling",
    ),
    Part("Thrust at the Z, from 0.02 to 0.3 in 1 − T", "OPAL's data, within 10% in each bin", "thrust"),
    Part("Dijets in DIS", "half the generation cut, within 1% and three errors of about 1.5%", "dis"),
    Part(
        "Dijets at 13 TeV, where no event may make a tenth of a bin",
        "half the generation cut, within 1% and three errors of 3 to 8%",
        "dijets",
    ),
)
