namespace Headroom.Grid.Series;

/// <summary>Takes a file's rows in any order, and gives a series for each column.</summary>
internal interface ISampleSink
{
    /// <param name="values">One for each column; the array is reused.</param>
    void Add(long unixS, int row, double[] values);

    Samples[] Finish();
}
