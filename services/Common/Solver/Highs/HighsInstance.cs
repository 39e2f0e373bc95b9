using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static Headroom.Solver.Highs.HighsApi;

namespace Headroom.Solver.Highs;

/// <summary>One native HiGHS object, kept in step with a growing model.</summary>
internal sealed unsafe class HighsInstance : IDisposable
{
    private readonly Func<int, nint, bool> shouldInterrupt;
    private GCHandle self;
    private int boundChanges;

    /// <param name="shouldInterrupt">Given each callback's kind and the solver's state. It must not throw.</param>
    /// <param name="callbacks">The kinds to be told of.</param>
    public HighsInstance(Func<int, nint, bool> shouldInterrupt, params int[] callbacks)
    {
        this.shouldInterrupt = shouldInterrupt;
        self = GCHandle.Alloc(this);
        Set("output_flag", "false");

        // The first solve in a process fixes the thread count, so it is always one; callers run solves side by side.
        Set("threads", 1);
        Check(Highs_setCallback(Handle, &OnCallback, GCHandle.ToIntPtr(self)));
        foreach (var kind in callbacks)
        {
            Check(Highs_startCallback(Handle, kind));
        }
    }

    public nint Handle { get; } = Highs_create();

    public int ColumnCount { get; private set; }

    public int RowCount { get; private set; }

    public static void Check(int status, [CallerArgumentExpression(nameof(status))] string call = "")
    {
        if (status == Error)
        {
            throw new InvalidOperationException($"HiGHS refused {call}.");
        }
    }

    public void Set(string option, string value) => Check(Highs_setStringOptionValue(Handle, option, value), option);

    public void Set(string option, int value) => Set(option, value.ToString(CultureInfo.InvariantCulture));

    public void Set(string option, double value) => Check(Highs_setDoubleOptionValue(Handle, option, value), option);

    /// <summary>Passes on what has changed in the model.</summary>
    public void Follow(LinearModel model)
    {
        boundChanges = ColumnCount == 0 ? model.Rebounded.Length : boundChanges;
        if (model.Columns.Length > ColumnCount)
        {
            AddColumns(model.Columns[ColumnCount..].ToArray());
        }

        if (model.Rows.Length > RowCount)
        {
            AddRows(model.Rows[RowCount..].ToArray());
        }

        for (; boundChanges < model.Rebounded.Length; boundChanges++)
        {
            var variable = model.Rebounded[boundChanges];
            Check(Highs_changeColBounds(Handle, variable.Index, model[variable].Lower, model[variable].Upper));
        }
    }

    public (double[] Values, double[] Duals) ReadSolution(bool withDuals)
    {
        var values = new double[ColumnCount];
        var duals = new double[withDuals ? RowCount : 0];
        fixed (double* valuesStart = values, dualsStart = duals)
        {
            Check(Highs_getSolution(Handle, valuesStart, null, null, dualsStart));
        }

        return (values, duals);
    }

    public void Dispose()
    {
        if (self.IsAllocated)
        {
            Highs_destroy(Handle);
            self.Free();
        }
    }

    [UnmanagedCallersOnly]
    private static void OnCallback(int kind, byte* message, nint state, int* interrupt, nint data)
    {
        var instance = (HighsInstance)GCHandle.FromIntPtr(data).Target!;
        var wanted = instance.shouldInterrupt(kind, state);
        if (interrupt is not null)
        {
            *interrupt = wanted ? 1 : 0;
        }
    }

    private void AddColumns(Column[] columns)
    {
        var cost = Array.ConvertAll(columns, column => column.Cost);
        var lower = Array.ConvertAll(columns, column => column.Lower);
        var upper = Array.ConvertAll(columns, column => column.Upper);
        Check(Highs_addCols(Handle, columns.Length, cost, lower, upper, 0, null, null, null));
        ColumnCount += columns.Length;
    }

    private void AddRows(Constraint[] rows)
    {
        var nonzeros = rows.Sum(row => row.Terms.Length);
        var start = new int[rows.Length];
        var index = new int[nonzeros];
        var value = new double[nonzeros];
        var next = 0;
        for (var row = 0; row < rows.Length; row++)
        {
            start[row] = next;
            foreach (var term in rows[row].Terms)
            {
                (index[next], value[next]) = (term.Variable.Index, term.Coefficient);
                next++;
            }
        }

        var lower = Array.ConvertAll(rows, row => row.Lower);
        var upper = Array.ConvertAll(rows, row => row.Upper);
        Check(Highs_addRows(Handle, rows.Length, lower, upper, nonzeros, start, index, value));
        RowCount += rows.Length;
    }
}
