using System.Runtime.InteropServices;

namespace Headroom.Solver.Highs;

/// <summary>
/// The C API of the HiGHS library that OR-Tools ships. OR-Tools' own wrapper around it returns wrong duals and bounds,
/// drops the incumbent at a time limit and ignores interrupts.
/// </summary>
internal static unsafe partial class HighsApi
{
    public const int Error = -1;
    public const int Optimal = 7;
    public const int Infeasible = 8;
    public const int UnboundedOrInfeasible = 9;
    public const int ObjectiveBound = 11;
    public const int FeasibleSolution = 2;

    public const int SimplexInterrupt = 1;
    public const int IpmInterrupt = 2;
    public const int MipImprovingSolution = 4;
    public const int MipInterrupt = 6;

    private const string Library = "highs";

    static HighsApi() =>
        NativeLibrary.SetDllImportResolver(typeof(HighsApi).Assembly, static (name, _, _) => name == Library ? HighsLibrary.Load() : 0);

    [LibraryImport(Library)]
    public static partial nint Highs_create();

    [LibraryImport(Library)]
    public static partial void Highs_destroy(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_run(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_clearSolver(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_addCols(
        nint highs, int count, double[] cost, double[] lower, double[] upper, int nonzeros, int* start, int* index, double* value);

    [LibraryImport(Library)]
    public static partial int Highs_addRows(
        nint highs, int count, double[] lower, double[] upper, int nonzeros, int[] start, int[] index, double[] value);

    [LibraryImport(Library)]
    public static partial int Highs_changeColsIntegralityByRange(nint highs, int from, int to, int[] integrality);

    [LibraryImport(Library)]
    public static partial int Highs_changeColBounds(nint highs, int column, double lower, double upper);

    [LibraryImport(Library)]
    public static partial int Highs_changeRowBounds(nint highs, int row, double lower, double upper);

    [LibraryImport(Library)]
    public static partial int Highs_changeColCost(nint highs, int column, double cost);

    [LibraryImport(Library)]
    public static partial int Highs_changeCoeff(nint highs, int row, int column, double value);

    [LibraryImport(Library)]
    public static partial int Highs_setSparseSolution(nint highs, int count, int[] index, double[] value);

    [LibraryImport(Library)]
    public static partial int Highs_getSolution(nint highs, double* columnValue, double* columnDual, double* rowValue, double* rowDual);

    [LibraryImport(Library)]
    public static partial int Highs_getModelStatus(nint highs);

    [LibraryImport(Library)]
    public static partial double Highs_getObjectiveValue(nint highs);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setStringOptionValue(nint highs, string option, string value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setDoubleOptionValue(nint highs, string option, double value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_getIntInfoValue(nint highs, string info, out int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_getDoubleInfoValue(nint highs, string info, out double value);

    /// <summary>The callback takes its kind, a message, the solver's state, the interrupt flag and <paramref name="data"/>.</summary>
    [LibraryImport(Library)]
    public static partial int Highs_setCallback(nint highs, delegate* unmanaged<int, byte*, nint, int*, nint, void> callback, nint data);

    [LibraryImport(Library)]
    public static partial int Highs_startCallback(nint highs, int kind);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial double* Highs_getCallbackDataOutItem(nint state, string item);
}
