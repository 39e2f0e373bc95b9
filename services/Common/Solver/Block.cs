namespace Headroom.Solver;

/// <summary>A connected part of a model, as a model of its own, with the original index of each of its columns and rows.</summary>
internal sealed record Block(LinearModel Model, List<int> Columns, List<int> Rows)
{
    /// <summary>The parts into which a model falls without some rows. A fixed variable joins nothing, and counts as a constant.</summary>
    public static List<Block> Split(LinearModel whole, IEnumerable<int> ignoredRows)
    {
        int[] kept = [.. Enumerable.Range(0, whole.Rows.Length).Except(ignoredRows)];
        Term[][] freeTerms = [.. kept.Select(row => Array.FindAll(whole.Rows[row].Terms.ToArray(), term => !whole[term.Variable].IsFixed))];
        var leaders = Leaders(whole.Columns.Length, freeTerms);

        var blocks = new OrderedDictionary<int, Block>();
        var inBlock = new Variable?[whole.Columns.Length];
        foreach (var (row, terms) in kept.Zip(freeTerms).Where(row => row.Second.Length > 0))
        {
            var leader = leaders[terms[0].Variable.Index];
            if (!blocks.TryGetValue(leader, out var block))
            {
                block = new Block(new LinearModel(), [], []);
                blocks.Add(leader, block);
            }

            foreach (var term in terms.Where(term => inBlock[term.Variable.Index] is null))
            {
                inBlock[term.Variable.Index] = block.Model.Add(whole[term.Variable]);
                block.Columns.Add(term.Variable.Index);
            }

            var original = whole.Rows[row];
            var constant = original.Terms.ToArray().Where(term => whole[term.Variable].IsFixed).Sum(term => term.Coefficient * whole[term.Variable].Lower);
            var renumbered = Array.ConvertAll(terms, term => term with { Variable = inBlock[term.Variable.Index]!.Value });
            block.Model.Require(new Constraint(renumbered, original.Lower - constant, original.Upper - constant));
            block.Rows.Add(row);
        }

        return [.. blocks.Values];
    }

    // Union-find: columns that share a row get the same leader.
    private static int[] Leaders(int columnCount, Term[][] rows)
    {
        int[] leaders = [.. Enumerable.Range(0, columnCount)];
        foreach (var terms in rows)
        {
            Array.ForEach(terms, term => leaders[Find(term.Variable.Index)] = Find(terms[0].Variable.Index));
        }

        return [.. Enumerable.Range(0, columnCount).Select(Find)];

        int Find(int column)
        {
            while (leaders[column] != column)
            {
                leaders[column] = leaders[leaders[column]];
                column = leaders[column];
            }

            return column;
        }
    }
}
