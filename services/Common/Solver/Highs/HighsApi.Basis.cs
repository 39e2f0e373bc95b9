using System.Runtime.InteropServices;

namespace Headroom.Solver.Highs;

internal static unsafe partial class HighsApi
{
    public const int AtLower = 0;
    public const int Basic = 1;
    public const int AtUpper = 2;

    [LibraryImport(Library)]
    public static partial int Highs_getBasis(nint highs, [Out] int[] columnStatus, [Out] int[] rowStatus);

    [LibraryImport(Library)]
    public static partial int Highs_setBasis(nint highs, int[] columnStatus, int[] rowStatus);
}
