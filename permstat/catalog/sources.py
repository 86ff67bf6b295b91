"""The works that the catalogue cites."""

ADIN_BRENTI_ROICHMAN = (
    "Adin, Brenti and Roichman, Descent numbers and major indices for the hyperoctahedral group (2001)"
)
BABSON_STEINGRIMSSON = (
    "Babson and Steingrímsson, Generalized permutation patterns and a classification of the Mahonian statistics (2000)"
)
BARIL_VAJNOVSZKI = "Baril and Vajnovszki, A permutation code preserving a double Eulerian bistatistic (2017)"
BONA = (
    "Bóna, Real zeros and normal distribution for statistics on Stirling permutations defined by Gessel "
    "and Stanley (2008)"
)
BURSTEIN_2010 = "Burstein, On joint distribution of adjacencies, descents and some Mahonian statistics (2010)"
BURSTEIN_2014 = "Burstein, On the distribution of some Euler-Mahonian statistics (2014)"
CLARKE_STEINGRIMSSON_ZENG = (
    "Clarke, Steingrímsson and Zeng, New Euler-Mahonian statistics on permutations and words (1997)"
)
CORTEEL = "Corteel, Crossings and alignments of permutations (2007)"
DUMONT = "Dumont, Interprétations combinatoires des nombres de Genocchi (1974)"
ELIZALDE = "Elizalde, Fixed points and excedances in restricted permutations (2012)"
FOATA_1968 = "Foata, On the Netto inversion number of a sequence (1968)"
FOATA_1977 = "Foata, Distributions eulériennes et mahoniennes sur le groupe des permutations (1977)"
FOATA_HAN = "Foata and Han, New permutation coding and equidistribution of set-valued statistics (2009)"
FOATA_SCHUTZENBERGER_1970 = "Foata and Schützenberger, Théorie géométrique des polynômes eulériens (1970)"
FOATA_SCHUTZENBERGER_1978 = "Foata and Schützenberger, Major index and inversion number of permutations (1978)"
FOATA_ZEILBERGER = "Foata and Zeilberger, Denert's permutation statistic is indeed Euler-Mahonian (1990)"
HAN = "Han, Calcul Denertien (1992)"
JIN_SCHLOSSER = "Jin and Schlosser, Proof of a bi-symmetric septuple equidistribution on ascent sequences (2020)"
KIM_LIN = "Kim and Lin, Refined restricted inversion sequences (2017)"
KITAEV_VAJNOVSZKI = "Kitaev and Vajnovszki, Mahonian STAT on words (2016)"
KREWERAS = "Kreweras, Sur les partitions non croisées d'un cycle (1972)"
LEHMER = "Lehmer, Teaching combinatorial tricks to a computer (1960)"
LIN_KIM = "Lin and Kim, A sextuple equidistribution arising in pattern avoidance (2016)"
MACMAHON = "MacMahon"
PETERSEN = "Petersen, The sorting index (2010)"
PETERSEN_2013 = "Petersen, Two-sided Eulerian numbers via balls in boxes (2013)"
PETERSEN_TENNER = "Petersen and Tenner, The depth of a permutation (2012)"
POZNANOVIC = (
    "Poznanović, The sorting index and equidistribution of set-valued statistics over restricted permutations (2014)"
)
RAWLINGS = "Rawlings, The r-major index (1981)"
SAVAGE_SCHUSTER = (
    "Savage and Schuster, Ehrhart series of lecture hall polytopes and Eulerian polynomials for "
    "inversion sequences (2012)"
)
SAVAGE_VISONTAI = "Savage and Visontai, The s-Eulerian polynomials have only real roots (2015)"
SIMION_SCHMIDT = "Simion and Schmidt, Restricted permutations (1985)"
SKANDERA = "Skandera, An Eulerian partner for inversions (2001)"
TROTTER = "Trotter, Algorithm 115: Perm (1962)"
VAJNOVSZKI_2011 = "Vajnovszki, A new Euler-Mahonian constructive bijection (2011)"
VAJNOVSZKI_2013 = "Vajnovszki, Lehmer code transforms and Mahonian statistics on permutations (2013)"
