namespace UavOnboard.Planning;

internal static class Tune
{
    public static readonly double[] P = new double[] {
        0.7, 0.75, 0.5, 0.3, 0.5, 0.6, 1.8, 0.7, // 0-7 region
        1.0, 0.5, 0.3, 0.25, 3e-4, 5e-4, 0.15, 0.4, // 8 reach, 9 room, 10 barrier, 11 gap share, 12 abs gap, 13 stop, 14,15 radii
        0.25, 0.4, 0.5, 0.1, 0.3, 2, 0.25, 0.05, // 16 column margin, 17 spacing, 18 grid margin, 19 near-far gate, 20 xi, 21 abandon, 22 start, 23 warm
        0.02, 0.6, 0.5, 0.3, 0.7, 1.2, 0.2, 0.25, // 24 snap 25 slack room 26 beam room 27 J room 28 power reach 29 unit 30 backtrack 31 first radius
        1, 400, 0.4, 0.2, 0.1, 0.7, 0.1, 0.1, // 32 waste, 33 samples, 34 offer reach, 35 strike reach, 36 scale floor, 37 rise, 38 dual err, 39 guess
        0.4, 5, 0.12, 50, 0.1, 0.2, 0.2, 0, // 40 level, 41 walk, 42 merge, 43 most gps, 44 overhang, 45 column skip, 46 column margin with scatter
        1.5,0,1.2,0.5,0,1.5,0.04,0,0,0,0,0,0,0,0,0,0,0,0,0,0 };
    
}
