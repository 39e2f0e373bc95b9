namespace Headroom.Grid.Matpower;

// Columns are numbered from 1, as in MATPOWER's manual.
internal static class BusColumn
{
    public const int Number = 1;
    public const int Type = 2;
    public const int LoadMw = 3;
    public const int ShuntMw = 5;
}

internal static class BranchColumn
{
    public const int From = 1;
    public const int To = 2;
    public const int Reactance = 4;
    public const int RatingMw = 6;
    public const int ShortTermRatingMw = 7;
    public const int EmergencyRatingMw = 8;
    public const int Tap = 9;
    public const int Shift = 10;
    public const int Status = 11;
    public const int MinAngle = 12;
    public const int MaxAngle = 13;
}

internal static class DcLineColumn
{
    public const int Status = 3;
}

internal static class InterfaceColumn
{
    public const int Number = 1;
    public const int Branch = 2;
    public const int MinMw = 2;
    public const int MaxMw = 3;
}

internal static class GenColumn
{
    public const int Bus = 1;
    public const int OutputMw = 2;
    public const int Status = 8;
    public const int MaxMw = 9;
    public const int MinMw = 10;
    public const int RampPerMinute = 17;
    public const int RampIn10Minutes = 18;
    public const int RampIn30Minutes = 19;
}

internal static class CostColumn
{
    public const int Model = 1;
    public const int Startup = 2;
    public const int Shutdown = 3;
    public const int Count = 4;
    public const int FirstTerm = 5;
}
