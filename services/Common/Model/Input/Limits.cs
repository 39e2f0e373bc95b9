namespace Headroom.Grid.Input;

/// <summary>Bounds on what is read, far above real use. docs/importing.md lists them.</summary>
internal static class Limits
{
    public const long Megabyte = 1 << 20;
    public const long SettingsBytes = 1 * Megabyte;
    public const long TableBytes = 64 * Megabyte;
    public const long NetworkBytes = 128 * Megabyte;
    public const long InstanceBytes = 128 * Megabyte;
    public const long SeriesBytes = 8192 * Megabyte;
    public const long UnpackedWorkbookBytes = 512 * Megabyte;
    public const int TableRows = 1_000_000;
    public const int SeriesRows = 200_000_000;
    public const int SeriesValues = 40_000_000;
    public const int Intervals = 5_000_000;
    public const int SheetCells = 50_000_000;
    public const int FilesPerSeries = 10_000;
    public const int RowCharacters = 1 << 20;
    public const int Columns = 16_384;
    public const int RowsAboveHeader = 100;
    public const int Buses = 100_000;
    public const int Branches = 300_000;
    public const int CurvePoints = 1_000;
    public const int Resources = 20_000;
    public const int Nesting = 32;
    public const int IdCharacters = 200;
    public const int LookAheadHours = 168;
    public const double Magnitude = 1e12;
}
