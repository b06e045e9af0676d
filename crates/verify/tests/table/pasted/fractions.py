from fractions import Fraction
AM = [Fraction(251, 720), Fraction(646, 720), Fraction(-246, 720), Fraction(106, 720), Fraction(-19, 720)]
