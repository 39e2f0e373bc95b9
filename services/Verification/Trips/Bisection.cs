namespace Headroom.Verification.Trips;

internal static class Bisection
{
    /// <summary>The greatest value found to hold, in a range whose lower end is taken to hold.</summary>
    public static double Greatest(double least, double most, double precision, Func<double, bool> holds)
    {
        if (holds(most))
        {
            return most;
        }

        while (most - least > precision)
        {
            var middle = (least + most) / 2;
            (least, most) = holds(middle) ? (middle, most) : (least, middle);
        }

        return least;
    }
}
