namespace UavOnboard.SimHost.Fields;

/// <summary>A file's positions in metres from home, checked for the usual mix-ups.</summary>
internal sealed record Positions(double[] EastMeters, double[] NorthMeters, GeoPoint? Home)
{
    /// <summary>The firmware's largest radius. A device farther from home is a mistake in the file.</summary>
    private const double FarthestMeters = 20_000;

    // Wide enough for UTM and for Web Mercator.
    private const double LargestCoordinateMeters = 1e8;

    // As degrees, this is a field of 11 km.
    private const double LeastCredibleSpanMeters = 0.1;

    public static Positions Read(FieldDraft draft, NumberReader numbers)
    {
        IReadOnlyList<DeviceRow> rows = draft.Rows;
        var given = new Positions(new double[rows.Count], new double[rows.Count], draft.Request.Home ?? draft.Home);
        bool hasUnit = false;
        for (int k = 0; k < rows.Count; k++)
        {
            DeviceRow row = rows[k];
            if (row.IsGeographic != rows[0].IsGeographic)
            {
                throw FieldDraft.Fault(
                    row.Line, "some positions are in metres and some in degrees. Use one kind for all devices.");
            }

            (given.EastMeters[k], Unit? unit) = numbers.Read(row.East, row.Line);
            (given.NorthMeters[k], _) = numbers.Read(row.North, row.Line);
            hasUnit |= unit is not null || row.East.Column.Rank == Column.ChosenByUser;
        }

        if (rows[0].IsGeographic)
        {
            return FromDegrees(
                rows, [.. given.NorthMeters.Zip(given.EastMeters, (north, east) => new GeoPoint(north, east))], given.Home);
        }

        if (!hasUnit)
        {
            given.RefuseDisguisedDegrees(rows[0]);
        }

        given.RefuseFarMeters(rows);
        return given;
    }

    private static Positions FromDegrees(IReadOnlyList<DeviceRow> rows, GeoPoint[] points, GeoPoint? home)
    {
        for (int k = 0; k < points.Length; k++)
        {
            // Some Pacific data sets count longitude from 0 to 360.
            if (points[k].LongitudeDegrees is < -180 or > 360)
            {
                throw FieldDraft.Fault(rows[k].Line, $"{rows[k].East} must lie from -180 to 180 degrees.");
            }

            if (Math.Abs(points[k].LatitudeDegrees) > 90)
            {
                throw FieldDraft.Fault(
                    rows[k].Line, $"{rows[k].North} must lie from -90 to 90 degrees. Are latitude and longitude swapped?");
            }
        }

        // A few strays cannot move the device of median latitude, so the message names a stray and not a sound device.
        GeoPoint anchor = home ?? points.OrderBy(point => point.LatitudeDegrees).ElementAt((points.Length - 1) / 2);
        for (int k = 0; k < points.Length; k++)
        {
            double distance = TangentPlane.DistanceMeters(anchor, points[k]);
            if (distance > FarthestMeters)
            {
                var swapped = new GeoPoint(points[k].LongitudeDegrees, points[k].LatitudeDegrees);
                string cause = TangentPlane.DistanceMeters(anchor, swapped) <= FarthestMeters
                    ? "Latitude and longitude seem to be swapped."
                    : $"The limit is {FarthestMeters / 1000} km: check the signs, and the order of latitude and longitude.";
                throw FieldDraft.Fault(rows[k].Line,
                    $"this device is {distance / 1000:N0} km from {(home is null ? "the others" : "home")}. {cause}");
            }
        }

        // Rounded as MAVLink carries it, so that the origin is a point which an autopilot can report.
        GeoPoint middle = TangentPlane.Middle(points);
        home ??= new GeoPoint(Math.Round(middle.LatitudeDegrees, 7), Math.Round(middle.LongitudeDegrees, 7));
        var plane = new TangentPlane(home.Value);
        var positions = new Positions(new double[points.Length], new double[points.Length], home);
        for (int k = 0; k < points.Length; k++)
        {
            (positions.EastMeters[k], positions.NorthMeters[k]) = plane.ToLocal(points[k]);
        }

        return positions;
    }

    /// <summary>GIS programs export longitude and latitude under the names X and Y.</summary>
    private void RefuseDisguisedDegrees(DeviceRow first)
    {
        double span = Math.Max(EastMeters.Max() - EastMeters.Min(), NorthMeters.Max() - NorthMeters.Min());
        if (span is > 0 and < LeastCredibleSpanMeters && Math.Abs(EastMeters[0]) <= 180 && Math.Abs(NorthMeters[0]) <= 180)
        {
            throw FieldDraft.Fault(first.Line,
                $"as metres, all devices lie within {span * 100:G2} cm, so {first.East} and {first.North} look like degrees. " +
                "Name the columns longitude and latitude, or else x_m and y_m.");
        }
    }

    private void RefuseFarMeters(IReadOnlyList<DeviceRow> rows)
    {
        double limit = Home is null ? LargestCoordinateMeters : FarthestMeters;
        for (int k = 0; k < rows.Count; k++)
        {
            if (double.Hypot(EastMeters[k], NorthMeters[k]) > limit)
            {
                throw FieldDraft.Fault(rows[k].Line,
                    $"{rows[k].East} and {rows[k].North} put this device more than {limit / 1000:N0} km from home, " +
                    "their origin.");
            }
        }
    }
}
