const Eigen::Matrix4d toHermite = (Eigen::Matrix4d() << 1, 0, 0, 0,  0, 0, 0, 1,  -3, 3, 0, 0,  0, 0, -3, 3).finished();
