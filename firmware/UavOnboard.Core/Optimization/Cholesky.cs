namespace UavOnboard.Optimization;

/// <summary>Solves a symmetric positive semi-definite system in place, by the root-free factorisation L D Lᵀ.</summary>
internal static class Cholesky
{
    /// <summary>
    /// Replaces <paramref name="vector"/> by the solution, and returns vectorᵀ × solution. The matrix is given by its lower
    /// triangle, in rows of <paramref name="size"/>, and is overwritten. A pivot that vanishes is raised to a small one.
    /// </summary>
    public static double Solve(double[] matrix, double[] vector, int size)
    {
        double product = 0;

        // Eliminating from the last variable keeps each update within the start of two rows, and skips zeros whole:
        // programs tend to put their sparse, auxiliary variables last.
        for (int pivot = size - 1; pivot >= 0; pivot--)
        {
            int pivotRow = pivot * size;
            double diagonal = matrix[pivotRow + pivot];
            if (diagonal < GpTolerances.LeastPivot)
            {
                diagonal = GpTolerances.LeastPivot - diagonal;
            }

            double right = vector[pivot];
            for (int row = pivot - 1; row >= 0; row--)
            {
                int end = pivotRow + row;
                double ratio = matrix[end] / diagonal;
                if (ratio != 0)
                {
                    for (int source = pivotRow, shift = (row * size) - pivotRow; source <= end; source++)
                    {
                        matrix[source + shift] -= ratio * matrix[source];
                    }

                    vector[row] -= ratio * right;
                    matrix[end] = ratio;
                }
            }

            product += right * (vector[pivot] = right / diagonal);
        }

        for (int row = 1; row < size; row++)
        {
            double value = vector[row];
            for (int column = 0, start = row * size; column < row; column++)
            {
                value -= matrix[start + column] * vector[column];
            }

            vector[row] = value;
        }

        return product;
    }
}
