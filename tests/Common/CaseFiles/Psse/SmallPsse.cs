using Headroom.Grid.Tests.Cases;

namespace Headroom.Grid.Tests.Psse;

/// <summary>A made-up system of five buses in PSS/E's formats.</summary>
internal static class SmallPsse
{
    public const string Dyr = """
        1 'GENROU' 1 6.5 0.06 0.2 0.05 4.0 0.5 1.8 1.75 0.6 0.8 0.23 0.15 0.09 0.38 /
        1 'SEXS' 1 0.1 10 100 0.1 0 4 / an exciter
        1 'TGOV1' '1 ' 0.50000E-01 0.4 0.9 0.1
             2.1 7 0 /
        2, 'GENSAL', h, 7.5, 0.045, 0.1, 3.0, 0, 0.9, 0.56, 0.29, 0.23, 0.11, 0.1, 0.27 /
        2 'HYGOV' H 0.06 0.4 5 0.05 0.2 0.1 1 0 1 1.1 0.5 0.1D0 /
        2 'GENCLS' G 5 0 /
        2 'GAST' G 0.05 0.4 0.1 3 1 2 1 0 0 /
        3 'GENCLS' P 3 0 /
        3 'REGCA1' W 1 0.02 10 0.9 0.4 1.22 1.2 0.9 0.5 -1.3 0.02 0 100 -100 0.7 /
        """;

    /// <summary>The same system in each version.</summary>
    public static string Raw(int version = 33)
    {
        var (node, baseLoad) = version >= 35 ? ("0, ", "0, ") : ("", "");
        var ratings = version >= 34 ? "'a line', 900, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0" : "900, 0, 0";
        string Machine(string start, string rating, string limits, int mode = 0) =>
            $"{start}, 0, 99, -99, 1, 0, {node}{rating}, 0, 0.2, 0, 0, 1, 1, 100, {limits}, {baseLoad}1, 1, 0, 1, 0, 1, 0, 1, {mode}, 1";
        return $"""
            0, 100.0, {version}, 0, 1, 50.0 / made up
            A title, with a ' and a /

            {(version >= 34 ? "GENERAL, THRSHZ=0.0001\n0 / END OF SYSTEM-WIDE DATA\n@! I,'NAME'\n" : "")}1,'O'HARE / 1', 400.0, 3
            2,'TWO', 400.0, 2
            3,'THREE', 130.0, 2
            4,'FOUR', 20.0, 1
            5,'SPARE', 20.0, 4
            0 / END OF BUS DATA
            3,'1', 1, 1, 1, 200, 10, 30, 0, 10, 0, 1
            4 '1' 1,,, 60
            4,'2', 0, 1, 1, 999
            0 / END OF LOAD DATA
            2,'1', 1, 2.5, 40
            0 / END OF FIXED SHUNT DATA
            {Machine("1,'1 ', 120", "500", "450, 50")}
            {Machine("2,'H ', 100", "400", "360, 0")}
            {Machine("2,'G ', 80", "300", "9999, -9999")}
            {Machine("3,'P ', -20", "50", "0, -40")}
            {Machine("3,'W ', 22.5", "60", "55, 0", mode: 1)}
            0 / END OF GENERATOR DATA
            1, 2,'1', 0.01, 0.05, 0, {ratings}, 0, 0, 0, 0, 0
            1, -2,'2', 0.01, 0.1, 0, {ratings}, 0, 0, 0, 0, 1
            0 / END OF BRANCH DATA
            {(version >= 34 ? "0 / END OF SYSTEM SWITCHING DEVICE DATA\n" : "")}1, 3, 0,'1', 2, 2, 1, 0, 0, 2,'shifter', 1
            0, 0.12, 200
            420, 400, 5, 800
            123.5, 130
            2, 3, 4,'1', 3, 3, 1, 0, 0, 2,'three', 1
            0, 0.3, 200, 3e6, 0.05, 100, 0, 0.17, 100
            1, 380, 0, 700
            1, 0, 0, 600
            1.05, 0, 30, 500
            0 / END OF TRANSFORMER DATA
            Q
            """;
    }

    public static SmallCase WithPsseFiles(this SmallCase folder, int version = 33) => folder.Write("grid.raw", Raw(version)).Write("grid.dyr", Dyr);

    /// <summary>Makes the folder a case of those files, whose generators have no reheat form.</summary>
    public static SmallCase AsPsseCase(this SmallCase folder) => folder.WithPsseFiles().Delete("network.m")
        .Set("\"network\": \"grid.raw\", \"dynamics\": \"grid.dyr\"")
        .Write("generators.csv", """
            id,bus,min_mw,max_mw,ramp_mw_per_min,min_up_h,min_down_h,startup_cost,reserve_cost_per_mwh,min_gain,max_gain
            1_1,1,50,450,10,1,1,0,5,0,1
            2_H,2,0,360,10,1,1,0,5,0,1
            2_G,2,0,300,10,1,1,0,5,0,1
            3_P,3,0,0,0,1,1,0,5,0,0
            """)
        .Write("cost_curves.csv", "generator,mw,cost_per_h\n1_1,50,1\n1_1,450,9\n2_H,0,0\n2_H,360,5\n2_G,0,0\n2_G,300,8\n3_P,0,20");
}
