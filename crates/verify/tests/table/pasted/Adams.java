public final class Adams {
    private static final String NAME = "Adams-Moulton {";
    private static final double[][] BETA = {
        { 1d },
        { 1d / 2, 1d / 2 },
        { 5d / 12, 8d / 12, -1d / 12 },
        { 9d / 24, 19d / 24, 5d / 24, (double) 1 / 24 },
    };
}
