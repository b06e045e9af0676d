class Spline {
    double[][] basis(double tension) {
        double s = (1 - tension) / 2;
        return new double[][] {
            { -s, 2 - s, s - 2, s },
            { 2 * s, s - 3, 3 - 2 * s, -s },
            { -s, 0, s, 0 },
            { 0, 1, 0, 0 } };
    }
}
